#!/bin/sh
# Usage: tests/fuzz/run.sh SECONDS [TARGET...]
# Runs the targets that `make fuzzers` built, one after the other, from the project's root.
# Grown corpora, logs and the inputs of findings stay under build/fuzz/.
set -u

seconds=${1:?give the number of seconds for each target}
shift
[ $# -gt 0 ] || for source in tests/fuzz/fuzz_*.c; do
    source=${source#tests/fuzz/fuzz_}
    set -- "$@" "${source%.c}"
done

status=0
for target; do
    work=build/fuzz/runs/$target
    mkdir -p "$work/corpus"
    # The option parser prints its complaints; the sanitizers' reports still come through.
    quiet=$([ "$target" = options ] && echo 3 || echo 0)
    if "build/fuzz/fuzz_$target" -max_total_time="$seconds" -max_len=4096 -timeout=60 \
        -dict=tests/fuzz/words.dict -close_fd_mask="$quiet" -artifact_prefix="$work/" \
        "$work/corpus" "tests/fuzz/seeds/$target" >"$work/log" 2>&1; then
        awk -v target="$target" '$2 == "DONE" {
            print target ": " substr($1, 2) " inputs, " $4 " edges, no finding" }' "$work/log"
    else
        tail -n 60 "$work/log"
        echo "$target: FAILED. To repeat a finding: build/fuzz/fuzz_$target $work/FILE"
        status=1
    fi
done
exit $status
