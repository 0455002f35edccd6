# shellcheck shell=sh disable=SC2016 # a wrapper's text is expanded when it runs
# tests/compare.sh: its usage, and the rules and output options that it names.

# shellcheck source=tests/cli/compare_support.sh
. "$ROOT/tests/cli/compare_support.sh"

test_each_name_of_rules_is_recognised() {
    for name in left-first right-first merge-split silberschatz ramakrishnan elmasri btree \
        usfca-btree clrs; do
        wrap_rules "$name"
        # The first case of an even degree is the third.
        if [ "$name" = clrs ]; then cases=3; else cases=2; fi
        compare 0 "$cases" --seed 2 ./mine
        grep -q "match --rules $name\$" out || fail "$name is not named:" "$(cat out)"
        [ "$(grep -c 'match --rules' out)" -le 2 ] || fail "too many are named:" "$(cat out)"
    done
    says '2 of 3 were left out' out
    says 'case 3 of 3'
    [ "$(echo compare-*)" = 'compare-*' ]
}

# Each of -c, -i and -d syncs twice.
test_settings_are_found_with_few_syncs() {
    wrap_rules silberschatz,separators=renewed
    printf '%s\n' '#!/bin/sh' 'echo "$1" >>calls' 'exec bptree "$@"' >counted
    chmod +x counted
    BPTREE=$PWD/counted
    compare 0 6 ./mine
    names_rules silberschatz,separators=renewed
    [ "$(grep -c '^-[cid]$' calls)" -le 170 ] || fail "$(sort calls | uniq -c)"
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

test_a_degree_off_by_one_is_named() {
    wrap '[ $1 != -c ] || exec bptree -c "$2" $(($3 + 1)) --rules right-first'
    compare 1 2 ./mine
    stage paths 'DIFFER from --rules right-first, by a habit'
    says 'off by one: a node should hold DEGREE - 1 keys, not DEGREE.' out
    lacks rebuilt out
    stage text 'the same, paths apart'

    wrap '[ $1 != -c ] || exec bptree -c "$2" $(($3 > 3 ? $3 - 1 : 3))'
    compare 1 3 --no-deletes --rules left-first ./mine
    says 'off by one: a node should hold DEGREE - 1 keys, not DEGREE - 2.' out
}

test_a_rebuilt_tree_is_named() {
    wrap '[ $1 != -s ] || { head -n 1 "$2" >rebuilt' \
        'bptree -r "$2" min max | bptree -i rebuilt -; exec bptree -s rebuilt "$3"; }'
    compare 1 1 ./mine
    says 'The tree is rebuilt from sorted pairs on each run' out
    lacks 'off by one' out
}

# btree gives all of these paths but the one after run 23, the last insert of the case.
test_a_b_tree_is_not_the_closest_by_chance() {
    wrap '[ $1 != -c ] || set -- "$@" --rules btree' \
        '[ $1 != -s ] || [ ! -e "${2%/*}/23.csv" ] || echo "$3"'
    compare 1 1 ./mine
    stage paths DIFFER
    says 'under --rules left-first' out
    lacks 'rules btree' out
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
    stage searches right
    names_rules left-first
    says 'text:     DIFFERS' out
    grep -q '^> Found [0-9]* in 12 ms  *|$' out
}

test_a_path_with_a_word_beside_each_key() {
    wrap '[ $1 != -s ] || { bptree "$@" | sed "\$!s/[0-9][0-9]*/key &/g"; exit; }'
    compare 1 1 --rules left-first ./mine
    names_rules left-first

    wrap '[ $1 != -s ] || { bptree "$@" | tr , "\n" | sed "\$!s/\$/ visited/"; exit; }'
    compare 1 1 --rules left-first ./mine
    names_rules left-first
}

test_a_time_is_not_a_key() {
    wrap 'bptree "$@"' 'printf "%s\n" 0.0031 1.25 3.1e-05 0,0031 0:00:00.003100' exit
    compare 1 1 --rules left-first ./mine
    stage searches right
    stage ranges right
    names_rules left-first
    stage text DIFFERS
}

test_the_command_is_run_as_it_was_given() {
    wrap 'printf "%s\n" "$1" "$2" "$PWD" >words' 'shift 2'
    mkdir 'a folder'
    cd 'a folder' || return
    compare 0 1 --rules left-first -- ../mine '$(touch ran) *' "it's"
    holds words '$(touch ran) *' "it's" "$PWD"
    [ ! -e ran ]
}

test_a_link_to_the_script() {
    wrap
    mkdir links
    ln -s "$ROOT/tests/compare.sh" links/first
    ln -s first links/second
    exits 0 links/second --cases 1 --rules left-first ./mine
    says 'The program agrees' out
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
    compare 2 1 no-such-java
    says MSYS2_PATH_TYPE=inherit
    compare 0 1 --help
    says 'usage:' out
}

test_a_seed_gives_the_same_cases_under_every_awk() {
    for awk in awk gawk mawk original-awk 'busybox awk'; do
        command -v "${awk% *}" >/dev/null || continue
        for number in 2 12 14; do
            $awk -f "$ROOT/tests/compare/cases.awk" -v seed=999999999 -v number="$number"
        done | cksum >sum
        holds sum '3141466492 7256'
    done
}

test_other_shells_and_awks_give_the_same_report() {
    wrap 'echo 데이터베이스 시스템 과제 비플러스 트리 구현' \
        '[ "$1 $3" != "-r 1" ] || { printf "E: 오류\n\tat Tree.get(Tree.java:7)\n" >&2; exit; }'
    compare 1 1 --rules left-first ./mine
    says 'at Tree.get' out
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
            --rules left-first ./mine
        sed 's/compare-[0-9]*//g' out | diff expected -
    done
}
