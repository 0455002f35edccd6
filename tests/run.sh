#!/bin/sh
# run.sh BINARY BUILD TEST...
# A TEST is a cmocka program, or a shell file whose test_* functions each run in an empty folder
# with BINARY on the path as bptree. A function that exits with 77 is skipped.
set -u
absolute() { (cd "$(dirname "$1")" && echo "$PWD/$(basename "$1")"); }

ROOT=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/bptree-test.XXXXXX") || exit
trap 'chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
# Open to all, for the tests that run as another user.
chmod 755 "$scratch" && mkdir -m 755 "$scratch/bin" && cp "$1" "$scratch/bin/bptree" &&
    chmod 755 "$scratch/bin/bptree" || exit
PATH=$scratch/bin:$(absolute "$2"):$PATH
export ROOT PATH LC_ALL=C
unset BPTREE_IN_PLACE_ABOVE NO_COLOR
shift 2

passed=0 failed=0 skipped=0

run_program() {
    "$1" >"$scratch/log" 2>&1
    status=$?
    passed=$((passed + $(grep -c '^\[ *OK \]' "$scratch/log")))
    [ "$status" -eq 0 ] || { cat "$scratch/log" && failed=$((failed + 1)); }
}

run_function() {
    folder=$scratch/$2.$passed.$failed.$skipped
    mkdir -m 755 "$folder"
    (cd "$folder" && exec sh -euc '. "$ROOT/tests/support/shell.sh"; . "$1"; "$2"' sh "$1" "$2") \
        </dev/null >"$scratch/log" 2>&1
    case $? in
    0) passed=$((passed + 1)) ;;
    77) skipped=$((skipped + 1)) && echo "  skipped $2: $(cat "$scratch/log")" ;;
    *) failed=$((failed + 1)) && echo "  FAILED $2" && sed 's/^/    /' "$scratch/log" ;;
    esac
    chmod -R u+rwx "$folder" && rm -rf "$folder"
}

for test; do
    echo "$test"
    case $test in
    *.sh)
        # shellcheck disable=SC2013 # the names are single words
        for name in $(sed -n 's/^\(test_[a-z0-9_]*\)() {$/\1/p' "$test"); do
            run_function "$(absolute "$test")" "$name"
        done
        ;;
    *) run_program "$test" ;;
    esac
done
echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
