#!/bin/sh
# Runs the long reliability tests against $BARELY, on loopback. An argument picks them by name:
#   tests/soak/run.sh 'kill -9'
set -eu
cd "$(dirname "$0")/../.."
exec node --test-reporter=spec --test-name-pattern="${1:-.}" tests/soak/soak.js
