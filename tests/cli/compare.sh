# shellcheck shell=sh disable=SC2016 # a wrapper's text is expanded when it runs
# tests/compare.sh, on wrappers round bptree. Few cases and a fixed seed keep the tests short.

# wrap LINE...: makes the program `mine`, which runs these lines and then bptree.
wrap() {
    need_plain_build
    skip_on_windows 'thousands of runs would take too long'
    printf '%s\n' '#!/bin/sh' "$@" 'exec bptree "$@"' >mine
    chmod +x mine
    BPTREE=$(command -v bptree)
    export BPTREE
}

wrap_rules() {
    wrap "[ \$1 != -c ] || exec bptree \"\$@\" --rules $1"
}

# compare STATUS CASES ARGUMENT...
compare() {
    verdict=$1 cases=$2
    shift 2
    exits "$verdict" sh "$ROOT/tests/compare.sh" --seed 1 --cases "$cases" "$@"
}

names_rules() {
    sed -n 's/^paths: *match --rules //p' out >named
    holds named "$@"
}

test_each_name_of_rules_is_recognised() {
    for name in left-first right-first merge-split silberschatz ramakrishnan elmasri btree \
        usfca-btree clrs; do
        wrap_rules "$name"
        # The first case of an even degree is the third.
        if [ "$name" = clrs ]; then compare 0 3 ./mine; else compare 0 2 ./mine; fi
        grep -q "match --rules $name\$" out || fail "$name is not named:" "$(cat out)"
        [ "$(grep -c 'match --rules' out)" -le 2 ] || fail "too many are named:" "$(cat out)"
    done
    says '2 of 3 were left out' out
    says 'case 3 of 3'
    [ "$(echo compare-*)" = 'compare-*' ]
}

test_settings_are_found_if_no_name_matches() {
    wrap_rules silberschatz,separators=renewed
    compare 0 6 ./mine
    says 'match --rules silberschatz,separators=renewed' out
}

test_a_grader_can_require_rules() {
    wrap_rules silberschatz
    compare 0 1 --rules silberschatz ./mine
    names_rules silberschatz
    compare 1 1 --rules=left-first ./mine
    says 'DIFFER from --rules left-first' out
    says 'The last step in bptree, under --rules left-first' out
    if cmp -s compare-*/yours.txt compare-*/ours.txt; then fail 'the outputs are the same'; fi
}

test_paths_that_no_rules_give() {
    wrap '[ $1 != -s ] || echo "$3"'
    compare 1 1 ./mine
    says 'DIFFER from all rules and settings' out
    says 'With 1 row, and none to spare' out
}

test_output_options_are_named() {
    wrap 'case $1 in' \
        '-s) set -- "$@" --path inline --separator ", " --not-found "It'\''s absent" ;;' \
        '-r) set -- "$@" --separator " " --empty "No pairs" ;;' 'esac'
    compare 0 2 --rules left-first ./mine
    says "with -s --path inline --separator ', ' --not-found 'It'\\''s absent'" out
    says "with -r --separator ' ' --empty 'No pairs'" out

    wrap '[ $1 != -s ] || { bptree "$@" --path found --not-found=-1 |' \
        'awk "{ print \$0 \"\r\" }"; exit; }'
    compare 0 1 --rules left-first ./mine
    says 'with -s --path found --not-found -1' out

    wrap '[ $1 != -s ] || set -- "$@" --path none'
    compare 0 1 ./mine
    says 'with -s --path none' out
    compare 1 1 --rules left-first ./mine
    says 'cannot be compared' out
}

test_extra_text_hides_neither_contents_nor_paths() {
    wrap '[ $1 != -s ] || { bptree "$@" | sed "\$!s/^/Node: /"; echo "Found $3 in 12 ms"; exit; }'
    compare 1 1 --rules left-first ./mine
    says 'contents: right' out
    names_rules left-first
    says 'text:     DIFFERS' out
    grep -q '^> Found [0-9]* in 12 ms  *|$' out
}

test_a_dropped_row_is_shrunk_and_can_be_repeated() {
    wrap '[ $1 != -d ] || { sed 2d "$3" | bptree -d "$2" -; exit; }'
    compare 1 2 ./mine
    says 'With 4 rows, and none to spare, -r prints' out
    says 'which was deleted' out
    says 'the tree is empty: height 0' out
    [ "$(wc -l <out)" -le 30 ]
    grep '^  \./mine ' out | sh | cmp - compare-*/yours.txt
    says , compare-*/yours.txt
    says '<h2>delete ' compare-*/trace.html
}

# finds EDIT FINDING: contents.awk has this to say about a sound range that sed has edited.
finds() {
    printf '%s\n' 200,1110200 300,2220300 | sed "$1" >4.yours
    awk -f "$ROOT/tests/compare/runs.awk" -f "$ROOT/tests/compare/contents.awk" \
        -v runs=4 ./case >out
    shift
    holds out "$@"
}

test_each_kind_of_wrong_contents() {
    printf '%s\n' '-c 3' '-i 100,9990100 200,1110200 300,2220300 400,3330400' '-d 100' \
        '-r 1 399' >case
    finds 's/\(.*\),/key \1: value /'
    finds 1d '4 -r leaves out 200'
    finds 1p '4 -r prints 200 twice'
    finds '1{h;d;};G' '4 -r prints 200 out of order'
    finds s/1110200/2220300/ '4 -r prints a wrong value for 200'
    finds s/200,1110200/0,0/ '4 -r prints 0, which was never inserted'
    finds s/300,2220300/400,3330400/ '4 -r prints 400, which is outside the range'
    printf '%s\n' '-c 3' '-i 200,1110200 300,2220300' '-d 200' '-s 300' >case
    finds 's/.*,//'
    finds 2d '4 -s does not print the value of 300'
    printf '%s\n' '-c 3' '-i 200,1110200 300,2220300' '-d 200' '-s 200' >case
    finds 2d '4 -s prints a value for 200, which is not in the index'
}

test_a_crash_and_a_failure() {
    wrap '[ $1 != -i ] || [ "$(wc -l <"$3")" -lt 3 ] ||' \
        '{ echo "Stack trace" >&2; kill -s KILL $$; }'
    compare 1 1 ./mine
    says 'With 3 rows, and none to spare, -i crashes, with signal KILL' out
    says '  Stack trace' out

    wrap 'exit 3'
    compare 1 14 ./mine
    says '-c exits with status 3' out
    lacks 'case 4'

    wrap '[ "$1 $3" != "-c 3" ] || exit 3'
    compare 1 3 ./mine
    says 'no index of degree 3 can be created' out
}

test_a_hang_is_ended_with_its_children() {
    need ps
    # A real -c syncs, which a busy disk can stretch past the timeout.
    wrap '[ $1 != -c ] || { echo "$3" >"$2"; exit; }' \
        '[ $1 != -i ] || { sleep 600 & echo $! >>children; wait; }'
    compare 1 1 --timeout 1 ./mine
    says 'With 1 row, and none to spare, -i hangs' out
    while read -r child; do
        case $(ps -o stat= -p "$child" || true) in '' | *Z*) ;; *) fail "$child still runs" ;; esac
    done <children
}

test_output_without_end_is_stopped() {
    wrap '[ $1 != -c ] || exec awk "BEGIN { for (;;) print \"again\" }"'
    compare 1 1 ./mine
    says '-c prints without end' out
    [ "$(cat compare-*/yours.txt | wc -c)" -le 4096 ]
}

test_a_difference_that_does_not_come_again() {
    wrap '[ $1 != -r ] || [ -e before ] || { : >before; exit; }'
    compare 1 1 --rules left-first ./mine
    says 'Once, but not when it was run again, -r leaves out' out
}

test_the_command_is_run_as_it_was_given() {
    wrap 'printf "%s\n" "$1" "$2" "$PWD" >words' 'shift 2'
    mkdir 'a folder'
    cd 'a folder' || return
    compare 0 1 --rules left-first -- ../mine '$(touch ran) *' "it's"
    holds words '$(touch ran) *' "it's" "$PWD"
    [ ! -e ran ]
}

test_wrong_usage() {
    wrap
    for words in '' ./absent '--seed x ./mine' '--cases 0 ./mine' '--timeout' '--fast ./mine' \
        '--rules left-first,colour=red ./mine'; do
        # shellcheck disable=SC2086 # a list
        compare 2 1 $words
        holds out
        says --help
    done
    says colour
    compare 0 1 --help
    says 'usage:' out
}

test_a_seed_gives_the_same_cases_under_every_awk() {
    for awk in awk gawk mawk original-awk 'busybox awk'; do
        command -v "${awk% *}" >/dev/null || continue
        for number in 2 11 13; do
            $awk -f "$ROOT/tests/compare/cases.awk" -v seed=999999999 -v number="$number"
        done | cksum >sum
        holds sum '2856607647 8344'
    done
}

test_other_shells_and_awks_give_the_same_report() {
    wrap '[ $1 != -i ] || { sed 2d "$3" | bptree -i "$2" -; exit; }'
    compare 1 1 --rules btree ./mine
    sed 's/compare-[0-9]*//g' out >expected
    mkdir tools
    for pair in bash:mawk 'busybox sh:busybox awk' dash:original-awk; do
        shell=${pair%:*} awk=${pair#*:}
        command -v "${shell% *}" >/dev/null || continue
        command -v "${awk% *}" >/dev/null || continue
        printf '#!/bin/sh\nexec %s "$@"\n' "$awk" >tools/awk
        chmod +x tools/awk
        # shellcheck disable=SC2086 # one word or two
        exits 1 env PATH="$PWD/tools:$PATH" $shell "$ROOT/tests/compare.sh" --seed 1 --cases 1 \
            --rules btree ./mine
        sed 's/compare-[0-9]*//g' out | diff expected -
    done
}
