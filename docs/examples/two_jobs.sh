#!/bin/sh
# Plays the two jobs that force Barely-Random's worst ratio, 7/6, and checks the coin.
# Usage: two_jobs.sh [SERVER [PLAYER]]. Needs curl, jq and `barely` on the PATH.
set -eu
api=${1:-http://127.0.0.1:8080}/api/v1

post() {
    reply=$(curl -sS --fail-with-body -X POST "$@") || {
        printf '%s\n' "$reply" | jq -r '.detail // empty' >&2
        exit 1
    }
    printf '%s\n' "$reply"
}

session=$(post "$api/sessions" -d alpha=2 --data-urlencode "player=${2:-shell}")
id=$(printf '%s' "$session" | jq -r .id)
commitment=$(printf '%s' "$session" | jq -r .commitment)

# Greedy runs the heavy job at once and loses the light one. The seed is chosen after the server
# has committed, so the server could not have picked its coin to suit it.
move=$(post "$api/sessions/$id/slots" -d '{
    "client_seed": "'"$$-$(date +%s)"'",
    "jobs": [{"weight": "light", "deadline": 1}, {"weight": "heavy", "deadline": 2}]
}')
printf '%s' "$move" | jq -r '.branches[] | "In slot 0, \(.name) would run job \(.job)."'

game=$(post "$api/sessions/$id/finish")
printf '%s' "$game" | barely verify - --commitment "$commitment"
