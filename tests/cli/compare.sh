# shellcheck shell=sh disable=SC2016 # a wrapper's text is expanded when it runs
# --compare with real processes. What it finds is tested in unit/test_compare_*.c, which start none.

# wrap LINE...: makes the program `mine`, which runs these lines and then bptree.
wrap() {
    skip_on_windows 'a Windows program cannot wait for a shell script'
    printf '%s\n' '#!/bin/sh' "$@" 'exec bptree "$@"' >mine
    chmod +x mine
}

# compare STATUS ARGUMENT...
compare() {
    verdict=$1
    shift
    exits "$verdict" bptree --compare --seed 1 --cases 1 "$@"
}

# is_gone PROCESS
is_gone() {
    case $(ps -o stat= -p "$1" || true) in '' | *Z*) ;; *) fail "$1 still runs" ;; esac
}

test_bptree_agrees_with_itself() {
    [ -z "$LAUNCHER" ] || on_windows || skip 'an emulated program cannot start itself'
    compare 0 "$TESTED_BINARY" --quiet
    says 'large:    right' out
    says 'The program agrees' out
    holds err
    [ "$(echo compare-*)" = 'compare-*' ]
}

test_a_report_can_be_repeated_and_its_folder_is_never_overwritten() {
    [ -z "$LAUNCHER" ] || on_windows || skip 'an emulated program cannot start itself'
    mkdir 'my folder'
    compare 1 --rules elmasri --no-shrink --folder 'my folder' "$TESTED_BINARY"
    holds err
    cmp out 'my folder/report.txt'
    sed -n 's/^  [^ #][^ ]* -/bptree -/p' 'my folder/commands.txt' | sed '$!s/$/ >earlier/' | sh >again
    cmp again 'my folder/yours.txt'
    if cmp -s again 'my folder/ours.txt'; then fail 'the outputs are the same'; fi
    refuses 2 'needs a new or an empty folder' --compare --folder 'my folder' "$TESTED_BINARY"
    [ -s 'my folder/report.txt' ]
}

test_wrong_usage() {
    for words in '' ./absent '--seed x mine' '--seed 1000000000 mine' '--cases 0 mine' --timeout \
        '--fast mine' '--json=yes mine' '--folder= mine' '--folder no/such mine' \
        '--rules clrs --cases 2 mine' '--rules left-first,colour=red mine'; do
        # shellcheck disable=SC2086 # a list
        refuses 2 --help --compare $words
    done
    says colour
    refuses 2 MSYS2_PATH_TYPE=inherit --compare no-such-java
    refuses 2 'comes before its options' --json --compare mine
    refuses 2 'comes before the command' mine --compare
    [ "$(echo compare-*)" = 'compare-*' ]
    cleanly --compare --seed 1 --help
    says 'Usage: bptree --compare' out
    [ -z "$(awk 'length > 79' out)" ]
}

test_the_command_is_run_as_it_was_given() {
    wrap 'printf "%s\n" "$1" "$2" "$3" "$PWD" >words' 'shift 3' 'exit 1'
    mkdir 'a folder'
    cd 'a folder' || return
    compare 1 -- ../mine '$(touch ran) *' "it's" --help
    holds words '$(touch ran) *' "it's" --help "$PWD"
    says "Comparing ../mine '\$(touch ran) *' 'it'\\''s' --help with" out
    [ ! -e ran ]
    chmod -x ../mine
    refuses 2 'may need its interpreter' --compare ../mine
}

test_a_crash_is_named_through_a_script_too() {
    wrap 'echo "Stack trace" >&2; kill -s KILL $$'
    compare 1 ./mine
    says '-c crashes, with signal KILL' out
    says '  Stack trace' out
    wrap 'sh -c "kill -s TERM \$\$"; exit'
    compare 1 ./mine
    says '-c crashes, with signal TERM' out
    says 'kept in compare-2' out
}

test_a_program_that_reads_commands_from_its_input() {
    wrap 'while read -r command; do :; done; exit'
    compare 1 ./mine
    says 'standard input is empty' out
}

test_what_a_program_leaves_behind_is_removed_and_no_more() {
    need ps
    mkdir precious
    echo kept >precious/file
    wrap '[ $1 != -c ] || { mkdir -p "$2.d/e"; ln -s "$PWD/precious" "$2.d/e/link"; }' \
        '[ $1 != -c ] || { sleep 600 & echo $! >>children; }' '[ $1 != -i ] || exit 1'
    compare 1 --no-shrink ./mine
    says 'left processes running' out
    while read -r child; do is_gone "$child"; done <children
    holds precious/file kept
    [ ! -e compare-1/work ]
}

# interrupt SIGNAL OPTION...: sends it while the first -d waits for a child.
interrupt() {
    need ps
    need_signals
    signal=$1
    shift
    rm -f child
    wrap '[ $1 != -d ] || { sleep 600 & echo $! >child; wait; }'
    with_default_signals bptree --compare --seed 1 --cases 2 --timeout 300 "$@" ./mine >out 2>err &
    await test -s child
    kill -s "$signal" $!
    status=0
    wait $! || status=$?
}

test_an_interrupt_ends_the_program_and_keeps_the_lines() {
    interrupt INT
    [ "$status" -eq 130 ]
    is_gone "$(cat child)"
    says 'inserts:  right' out
    says 'searches: no fault so far' out
    says 'kept in compare-1' out
    says 'inserts:  right' compare-1/report.txt

    interrupt TERM --json
    says '"inserts": "right", "searches": "unseen"' out
    says '"finished": false' out

    interrupt KILL
    await sh -c '! ps -o stat= -p "$(cat child)" | grep -qv Z'
}

test_the_script_is_the_same_command() {
    mkdir links
    ln -s "$ROOT/tests/compare.sh" links/first
    exits 0 env BPTREE="$(command -v bptree)" sh links/first --help
    says 'Usage: bptree --compare' out
    exits 2 env BPTREE=./absent sh links/first --help
    says 'not built'
}
