#!/bin/sh
# run.sh BUILD SECONDS TARGET...
# Runs each fuzz target from the test data and what earlier runs found. FUZZ_SEED replays a run.
# An input that fails is kept in BUILD; give it to the target as its argument to see it again.
set -eu
build=$1
seconds=$2
shift 2

fuzz() {
    target=$1
    corpus=$build/corpus/$target
    mkdir -p "$corpus"
    dictionary=tests/fuzz/words.dict
    case $target in
    fuzz_rows) seeds=tests/data/saved ;;
    fuzz_answer) dictionary=tests/fuzz/exercise.dict seeds=tests/data/answers ;;
    fuzz_compare) dictionary=tests/fuzz/compare.dict seeds='' ;;
    fuzz_exercise)
        dictionary=tests/fuzz/exercise.dict seeds=''
        # Each published exercise, after two bytes that choose its degree, rules and format.
        grep -v '^[$!]' tests/data/exercises.txt | awk -v to="$corpus/published-" -v RS= \
            '{ printf "%c%c%s", 64 + NR, 64 + NR, $0 >(to NR); close(to NR) }'
        ;;
    *) seeds="tests/data/sample tests/data/layouts tests/data/formats" ;;
    esac
    # shellcheck disable=SC2086 # $seeds is a list
    if ! "$build/$target" -seed="${FUZZ_SEED:-0}" -max_total_time="$seconds" -max_len=1024 \
        -timeout=10 -dict="$dictionary" -artifact_prefix="$build/" \
        "$corpus" $seeds >"$build/$target.log" 2>&1; then
        tail -n 50 "$build/$target.log"
        exit 1
    fi
    echo "$target: $(tail -n 1 "$build/$target.log")"
}

# A target keeps one processor busy, so two run at a time.
status=0
while [ $# -gt 0 ] && [ "$status" -eq 0 ]; do
    fuzz "$1" &
    first=$!
    shift
    if [ $# -gt 0 ]; then
        fuzz "$1" &
        wait $! || status=1
        shift
    fi
    wait "$first" || status=1
done
exit "$status"
