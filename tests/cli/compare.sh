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
    wanted=$1
    shift
    exits "$wanted" bptree --compare --seed 1 --cases 1 "$@"
}

# is_gone PROCESS
is_gone() {
    case $(ps -o stat= -p "$1" || true) in '' | *Z*) ;; *) fail "$1 still runs" ;; esac
}

test_bptree_agrees_with_itself() {
    [ -z "$LAUNCHER" ] || on_windows || skip 'an emulated program cannot start itself'
    compare 0 -q --require large,paths "$TESTED_BINARY" --quiet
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
    sed -n 's/^  [^ #][^ ]* -/bptree -/p' out | sed '$!s/$/ >earlier/' | sh >again
    cmp again 'my folder/paths/yours.txt'
    if cmp -s again 'my folder/paths/ours.txt'; then fail 'the outputs are the same'; fi
    refuses 2 'needs a new or an empty folder' --compare --folder 'my folder' "$TESTED_BINARY"
    [ -s 'my folder/report.txt' ]
}

test_wrong_usage() {
    while IFS='|' read -r words message; do
        # shellcheck disable=SC2086 # a list
        refuses 2 "$message" --compare $words </dev/null
        says --help
    done <<'END'
|give the command that starts your program
./absent|./absent: cannot run it
--seed x mine|--seed must be a whole number from 0 up, not 'x'
--seed 1000000000 mine|--seed must be at most 999999999
--cases 0 mine|--cases must be a whole number from 1 up, not '0'
--rows 99 mine|--rows must be a whole number from 100 up, not '99'
--rows 10000001 mine|--rows must be at most 10000000
--timeout|--timeout is missing its value: N
--fast mine|unknown option '--fast'; did you mean --last?
--json=yes mine|--json takes no value
--folder= mine|--folder needs the name of a folder
--folder no/such mine|cannot make a folder to work in
--rules clrs --cases 2 mine|those rules take none of the degrees
--require insert mine|--require: 'insert' is none of the stages: start inserts searches rang
--require start, mine|--require: '' is none of the stages: start inserts searches ranges del
--require deletes --no-deletes mine|--require names a stage that --no-deletes leaves out
--trace mine|--trace does not go with --compare, only with -i -d -x
--stats mine|--stats and --compare are both commands; give one at a time
--rules left-first,colour=red mine|--rules: 'colour' is not a setting; they are leaf-split, branch-split,
END
    refuses 2 'not on the PATH' --compare no-such-java
    if on_windows; then says MSYS2_PATH_TYPE=inherit; else lacks MSYS2; fi
    refuses 2 'as separate words' --compare 'java -cp build/classes Main'
    lacks PATH
    refuses 2 'did you mean --no-shrink' --compare --no-shrnk mine
    refuses 2 'only with --compare' -s index 1 --seed 1
    refuses 2 'comes before the command' mine --compare
    [ "$(echo compare-*)" = 'compare-*' ]
    cleanly --compare --seed 1 --help
    says 'Usage: bptree --compare' out
    [ -z "$(awk 'length > 79' out)" ]
}

test_a_program_that_cannot_start_still_gives_json() {
    need jq
    for command in ./absent no-such-java '--folder no/such mine'; do
        # shellcheck disable=SC2086 # a list
        exits 2 bptree --compare --json --require inserts,ranges $command
        reason=$(sed -n '1s/^bptree: //p' err)
        jq -r '.agrees, .folder, .stages.inserts, (.tests[] | .score, .output)' out >fields
        holds fields false null unseen 0 "not judged: $reason" 0 "not judged: $reason"
    done
    exits 2 bptree --compare --json ./absent
    [ "$(jq -r .stages.start out)" = wrong ]
    [ "$(echo compare-*)" = 'compare-*' ]
}

test_a_folder_or_a_mistyped_command_needs_no_chmod() {
    mkdir build closed
    for command in ./build build; do
        refuses 2 'that is a folder' --compare "$command"
        lacks chmod
    done
    skip_on_windows 'it has no modes'
    # The system denies this name as it does any name, once a folder on the PATH is closed.
    mkdir closed/pyton3
    exits 2 env PATH="$PWD/closed:$PATH" bptree --compare pyton3 tree.py
    says 'not on the PATH'
    lacks chmod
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
    refuses 2 'chmod +x' --compare ../mine
}

test_a_crash_is_named_through_a_script_too() {
    wrap 'echo "Stack trace" >&2; kill -s KILL $$'
    compare 1 ./mine
    says '-c crashes, with signal KILL' out
    says '  Stack trace' out
    wrap 'sh -c "kill -s TERM \$\$"; exit'
    compare 1 ./mine
    says '-c crashes, with status 143, which in a script means signal TERM' out
    says 'kept in compare-2' out
}

test_a_program_that_reads_commands_from_its_input() {
    wrap 'while read -r command; do :; done; exit'
    compare 1 ./mine
    says 'standard input is empty' out
}

test_a_script_that_does_not_start_gets_the_advice_that_fits() {
    wrap
    refuses 2 'put ./ before' --compare mine
    echo 'touch ran' >mine
    refuses 2 'put its interpreter before' --compare ./mine
    exits 2 env PATH="$PWD/absent::$PATH" bptree --compare mine
    says 'put its interpreter before'
    [ ! -e ran ]
    echo '#!/no/such/shell' >mine
    refuses 2 'but not the interpreter' --compare ./mine
    printf '#!/bin/sh\r\nexec bptree "$@"\r\n' >mine
    refuses 2 CRLF --compare ./mine
    cp mine run.sh
    compare 1 sh run.sh
    says CRLF out
    lacks 'standard input' out
    mkdir build
    wrap 'cd build'
    compare 1 ./mine
    says 'Give --folder with a full path' out
    compare 0 --folder "$PWD/kept" ./mine
}

test_the_advised_options_work_when_pasted() {
    wrap 'exec bptree "$@" $([ $1 != -s ] || printf -- "--not-found \276\370%%s")'
    compare 0 ./mine
    bptree -c index 3
    eval "bptree -s index 1 $(sed -n 's/^ *with -s//p' out)" >pasted
    printf '\276\370%%s\n' | cmp - pasted
}

test_the_commands_repeat_a_fault_after_a_large_run_has_spoiled_a_file() {
    wrap '[ ! -e state ] || exit 9' '[ $1 != -r ] || exit 3' \
        '[ $1 != -i ] || [ "$(wc -l <"$3")" -lt 1000 ] || : >state'
    compare 1 ./mine
    says 'ranges:   WRONG: -r exits with status 3' out
    grep -E '^  (mv|./mine) ' out >commands
    exits 3 sh -e commands
}

test_a_limit_on_file_size_ends_the_program_as_it_would_in_a_shell() {
    wrap 'ulimit -c 0; ulimit -f 0; echo more >file; exit'
    compare 1 ./mine
    says '-c crashes, with signal XFSZ' out
}

test_children_of_children_that_left_the_group_are_ended() {
    need ps
    need setsid
    [ -r /proc/thread-self/children ] || skip 'this system does not list children'
    wrap '[ ! -e child ] || exit 1' "setsid sh -c 'sleep 60 & echo \$! >child; wait' &" \
        'until [ -s child ]; do sleep 0.01; done; exit 1'
    compare 1 ./mine
    is_gone "$(cat child)"
}

test_the_timeout_holds_while_bptree_is_stopped() {
    need ps
    wrap '[ ! -e child ] || exit 1' 'echo $$ >child; exec sleep 100'
    bptree --compare --timeout 1 ./mine >out &
    await test -s child
    kill -s STOP $!
    await sh -c '! ps -o stat= -p "$(cat child)" | grep -qv Z'
    kill -s CONT $!
    wait $! || says 'exits with status 1' out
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
    says 'start:    right' out
    says 'searches: no fault so far' out
    says 'kept in compare-1' out
    says 'has not finished' out
    cmp out compare-1/report.txt

    interrupt TERM --json
    says '"start": "right", "inserts": "unseen"' out
    says '"finished": false' out

    interrupt KILL
    await sh -c '! ps -o stat= -p "$(cat child)" | grep -qv Z'
}
