#!/bin/sh
# Runs inside the virtual machine that fresh-debian.sh boots, as root, in a folder with hosting.md
# and build/barely_*.deb. It follows the guide's commands for the systemd service.
set -eu
cd "$(dirname "$0")"

# Prints the guide's shell block that holds some text.
block_with() {
    awk -v text="$1" '/^```/ { if (index(block, text)) printf "%s", block; block = ""; next }
                      { block = block $0 "\n" }' hosting.md
}

api() {
    route=$1
    shift
    curl -fsS --retry 60 --retry-delay 1 --retry-connrefused "127.0.0.1:8080/api/v1/$route" "$@"
}

play_as() {
    api sessions -d "{\"player\": \"$1\", \"jobs\": [{\"release\": 0, \"span\": 1, \"weight\": 1}]}" |
        grep -q '"finished"'
}

expect_players() {
    api leaderboard | grep -q "\"players\": *$1,"
}

main_pid() {
    systemctl show --property MainPID --value barely
}

echo "-- install and start"
block_with 'systemctl enable' | grep -v '^make ' | sh -eu
play_as Ada
test "$(stat -c %u "/proc/$(main_pid)")" != 0
api admin/hidden -H "Authorization: Bearer $(sed -n 's/^BARELY_ADMIN_TOKEN=//p' /etc/default/barely)"

echo "-- back after a crash"
systemctl kill --signal KILL barely
sleep 1
expect_players 1

echo "-- back up, play on, restore, rebuild, play on"
barely backup --db /var/lib/barely/barely.db monday.db
play_as Grace
block_with 'systemctl stop' | sh -eu
expect_players 1
systemctl stop barely
barely rebuild --db /var/lib/barely/barely.db
systemctl start barely
play_as Edsger

echo "-- upgrade"
old_pid=$(main_pid)
block_with 'systemctl enable' | grep ' apt ' | sh -eu
expect_players 2
test "$(main_pid)" != "$old_pid"

echo "-- remove"
dpkg --purge barely
test "$(main_pid)" = 0
test -s /var/lib/barely/barely.db
echo "The service passed."
