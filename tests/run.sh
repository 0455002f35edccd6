#!/bin/sh
# run.sh BINARY TOOLS TEST...
# A TEST is a cmocka program, or a shell file whose test_* functions each run in an empty folder
# with BINARY on the path as bptree, and the folder TOOLS too. A function that exits with 77 is
# skipped. TEST_JOBS run at a time. LAUNCHER, such as wine, starts BINARY and the programs.
# A test that takes TEST_SLOW seconds or more is named, with its time.
# With ONLY set, a test runs only if that text is part of its name, or of its file's path.
set -u
absolute() { (cd "$(dirname "$1")" && echo "$PWD/$(basename "$1")"); }

ROOT=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/bptree-test.XXXXXX") || exit
workers=''
trap 'chmod -R u+rwx "$scratch"; rm -rf "$scratch"' EXIT
trap 'kill $workers 2>/dev/null; exit 1' HUP INT TERM

case $1 in
*.exe) TESTED_SYSTEM=windows program=$scratch/bin/bptree.exe ;;
*) TESTED_SYSTEM=posix program=$scratch/bin/bptree ;;
esac
# Open to all, for the tests that run as another user.
chmod 755 "$scratch" && mkdir -m 755 "$scratch/bin" || exit
if [ -n "${LAUNCHER:=}" ]; then
    program=$scratch/bin/bptree
    printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$LAUNCHER" "$(absolute "$1")" >"$program"
else
    cp "$1" "$program"
fi
chmod 755 "$program" || exit
PATH=$scratch/bin:$(absolute "$2"):$PATH
TESTED_BINARY=$(absolute "$1")
export ROOT PATH TESTED_BINARY TESTED_SYSTEM LAUNCHER LC_ALL=C
unset BPTREE_IN_PLACE_ABOVE NO_COLOR COLUMNS WT_SESSION
shift 2
# So that a test that hangs is a failure.
watchdog=''
if timeout 9 true 2>/dev/null; then watchdog="timeout ${TEST_PATIENCE:-400}"; fi

# filter_for SOURCE: prints what the names of its tests must contain.
filter_for() {
    case tests/${1#*tests/} in *"${ONLY:-}"*) ;; *) echo "$ONLY" ;; esac
}

# run_program PROGRAM FOLDER and run_function FILE FOLDER NAME print a line for each verdict.
run_program() {
    # shellcheck disable=SC2086 # any number of words
    TEST_FILTER="*$(filter_for "${1%.exe}.c")*" $watchdog $LAUNCHER "$1" </dev/null >"$2/log" 2>&1
    status=$?
    sed -n 's/^\[ *OK \].*/passed/p' "$2/log"
    # A cmocka test gives its reason on the line before the verdict.
    awk '/^\[ RUN/ { name = $4 } /^\[ *SKIPPED/ && $4 == name && !seen[name]++ {
        print "  skipped " name ": " previous } { previous = $0 }' "$2/log" >"$2/skips"
    sed 's/.*/skipped/' "$2/skips"
    cat "$2/skips" >&3
    [ "$status" -eq 0 ] || { echo failed; echo "  FAILED $1" | cat - "$2/log" >&3; }
}

run_function() {
    mkdir -m 755 "$2/work"
    # shellcheck disable=SC2016 # the inner shell expands these
    script='. "$ROOT/tests/support/shell.sh"; . "$1"; "$2"'
    (cd "$2/work" && exec $watchdog sh -euc "$script" sh "$1" "$3") </dev/null >"$2/log" 2>&1 3>&-
    case $? in
    0) echo passed ;;
    77) echo skipped; echo "  skipped $3: $(cat "$2/log")" >&3 ;;
    *) echo failed; printf '  FAILED %s\n%s\n' "$3" "$(sed 's/^/    /' "$2/log")" >&3 ;;
    esac
    chmod -R u+rwx "$2/work"
    rm -rf "$2/work"
}

# Every worker goes down the whole list. The one that makes a test's folder runs it.
work() {
    number=0 previous=''
    while read -r name test; do
        folder=$scratch/$((number += 1))
        if mkdir -m 755 "$folder" 2>/dev/null; then
            [ "$test" = "$previous" ] || echo "$test" >&3
            began=$(date +%s)
            case $name in
            -) run_program "$test" "$folder" ;;
            *) run_function "$(absolute "$test")" "$folder" "$name" ;;
            esac >"$folder/verdicts"
            took=$(($(date +%s) - began))
            [ "$took" -lt "${TEST_SLOW:-20}" ] || echo "  took $took s: ${test##*/} ${name#-}" >&3
        fi
        previous=$test
    done <"$scratch/list"
}

for test; do
    case $test in
    *.sh) grep -F -e "$(filter_for "$test")" "$test" | sed -n "s|^\(test_[a-z0-9_]*\)() {\$|\1 $test|p" ;;
    *) echo "- $test" ;;
    esac
done >"$scratch/list"

exec 3>&1
jobs=${TEST_JOBS:-2}
while [ $((jobs -= 1)) -ge 0 ]; do
    work &
    workers="$workers $!"
done
wait

[ -s "$scratch/list" ] || { echo "no test has \"${ONLY:-}\" in its name" >&2; exit 1; }

# A test that left no verdict has failed.
count() { cat "$scratch"/*/verdicts | grep -c "$1"; }
judged=$(grep -l . "$scratch"/*/verdicts | wc -l)
passed=$(count passed) failed=$(($(count failed) + $(wc -l <"$scratch/list") - judged))
echo "$passed passed, $failed failed, $(count skipped) skipped"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ] || exit 1
