# shellcheck shell=sh
# A quiz's sheet, --mark and --explain.

NAMES='left-first right-first merge-split silberschatz ramakrishnan elmasri btree usfca-btree clrs'

# Its solution is [3] / [1 2] [3 4], then [3] / [1 2] [3 4 5], then [3] / [2] [3 4 5].
WORDS='from [1 2 3] insert 4 5 delete 1'

# marks WORDS 'MARK...' [OPTION...]: the file answer gets these marks at degree 4, with no note.
marks() {
    words=$1 wanted=$2
    shift 2
    case $wanted in *follows* | *wrong* | *missing*) status=1 ;; *) status=0 ;; esac
    exits "$status" bptree -x 4 "$words" --mark answer "$@"
    [ "$(sed -n 's/^[0-9]*\. [^:]*: \([a-z]*\).*/\1/p' out | xargs)" = "$wanted" ] ||
        fail "not $wanted:" "$(cat out)"
    if grep -v 'not every tree is right' err; then fail 'that is a note'; fi
}

answer() {
    printf '%s\n' "$@" >answer
}

# The words of standard input, each on a line.
one_word_a_line() {
    tr -s ' \n\f' '\n' | grep .
}

test_a_seed_stands_for_its_words() {
    cleanly -x 4 --rules silberschatz --quiz 1 --format brackets
    holds out 'from [45 60 79] / [15 20 21] [45 59] [60 61 76] [79 87] insert 64 delete 45 61'
    mv out words
    cleanly -x 4 --rules silberschatz --quiz 9223372036854775807 --format brackets
    if cmp -s out words; then fail 'the seed makes no difference'; fi
    exits 0 bptree -x 4 --quiz 1 --format svg
    says 'only the tree'
}

test_the_sheet_has_the_question_and_the_rules_of_explain() {
    cleanly -x 4 --rules silberschatz --quiz 1
    for part in 'Seed: 1' 'Name: ___' '2. delete 45' 'Write one line for each step' \
        '1. [45 60 79] / [15 20 21] [45 59] [60 61 76] [79 87]'; do says "$part" out; done
    lacks 64] out
    awk 'length > 79 { exit 1 }' out
    sed -n '/^Nodes:/,$p' out >rules
    echo >>rules
    bptree --explain 4 --rules silberschatz | sed -n '/^Sizes:/q; /^Nodes:/,$p' | diff rules -
}

# The sheets differ only in their bodies, so one run of TeX takes them all.
test_every_sheet_is_typeset_on_one_page_with_all_its_words() {
    bptree -x 4 --quiz 1 --format tikz | sed '/begin{document}/q' >sheets.tex
    printf '%s\n' '\pagestyle{empty}' >>sheets.tex
    for rules in $NAMES; do
        bptree -x 4 --quiz 7 --rules "$rules" | sed -n '/^Task:/,$p' >>expected
        bptree -x 4 --quiz 7 --rules "$rules" --format tikz |
            sed '1,/begin{document}/d; s/end{document}/newpage/' >>sheets.tex
    done
    printf '%s\n' '\end{document}' >>sheets.tex
    opens sheets.tex
    says '(9 pages' sheets.log
    pdftotext -raw sheets.pdf - | tr '\f' '\n' | sed -n '/^A quiz on/,/^Task:/{/^Task:/!d;}; p' |
        one_word_a_line >typeset
    one_word_a_line <expected | diff - typeset
}

test_wrong_uses_of_quiz() {
    refuses 2 'as in: bptree -x 4 --quiz 1' -x 4 --quiz -1
    refuses 2 'as in: bptree -x 4 --quiz 1' -x 4 --quiz --last
    refuses 2 'at most 9' -x 10 --leaf-keys 4 --quiz 1
    refuses 2 'at most 9' -x 4 --leaf-keys 10 --quiz 1
    refuses 2 '--format brackets | bptree -x 4 -' -x 4 --quiz 1 expect '[1]'
    for option in --trace --last --midway --load=2; do
        refuses 2 'does not go with --quiz' -x 4 --quiz 1 "$option"
    done
    refuses 2 'is missing DEGREE' -x --quiz 1
}

test_the_solution_is_a_perfect_answer() {
    bptree -x 5 --rules elmasri --leaf-keys 3 --quiz 3 --format brackets |
        bptree -x 5 --rules elmasri --leaf-keys 3 - --format brackets |
        cleanly -x 5 --rules elmasri --leaf-keys 3 --quiz 3 --mark -
    grep -Eqx 'Score: ([1-9]) of \1' out
    words='"a[1]" "El Said" _ Kim Kim search Wu range A Z from [Wu] delete Wu'
    bptree -x 4 "$words" --format brackets >answer
    marks "$words" 'right right right right right right'
    bptree -x 4 --load 3 1..7 delete 7 --format brackets >answer
    marks '1..7 delete 7' 'right right' --load 3
    says '1. load: right' out
}

test_one_slip_costs_one_point() {
    answer '[4] / [1 2 3] [4]' '[4] / [1 2 3] [4 5]' '[4] / [2 3] [4 5]'
    marks "$WORDS" 'wrong follows follows'
    holds out '1. insert 4: wrong' \
        '  the first node that differs is on level 1: it is [4], but the solution has [3]' \
        '2. insert 5: follows from your own tree before it' \
        '3. delete 1: follows from your own tree before it' 'Score: 2 of 3'
    answer '[4] / [1 2 3] [4]' '[3] / [1 2] [3 4 5]' '[4] / [2 3] [4 5]'
    marks "$WORDS" 'wrong right wrong'
    answer '[3] / [1 2] [3 4]'
    marks "$WORDS" 'right missing missing'
    says 'Score: 1 of 3' out
}

test_a_separator_that_the_exercise_lacks_can_be_followed() {
    answer '[25] / [10 20] [30 40]' '[25] / [10 20] [30 40 50]'
    marks 'from [10 20 30] insert 40 50' 'wrong follows'
}

test_only_a_valid_tree_of_the_right_keys_can_be_followed() {
    answer '[1 2 3 4]' '[3] / [1 2] [3 4 5]' '[3] / [2] [3 4 5]'
    marks "$WORDS" 'wrong right right'
    says '  [1 2 3 4]: overflow' out
    answer '[1]' '[1 5]' '[5]'
    marks "$WORDS" 'wrong wrong wrong'
    says '  lost: 2 3 4' out
    answer '[4] / [1 2 3] [4]' '[x]' '[4] / [1 2 3] [4 5]'
    marks 'from [1 2 3] insert 4 5 5' 'wrong wrong wrong'
    answer '[4] / [1 2 3] [4]' '[4] / [1 2 3] [4 5]'
    marks 'from [1 2 3] insert 4 from [3] / [1 2] [3 4] insert 5' 'wrong wrong'
}

test_what_is_left_out_earns_nothing() {
    for tree in '[3] / ...' '[3] / …' '[3] / [⋯] [⋯]' '[3] / [1 2] [...]'; do
        answer "$tree" "$tree" "$tree"
        marks "$WORDS" 'wrong wrong wrong'
        says 'must show all the nodes' out
    done
    words='from [10] / [...] [10 20 30] insert 40 50'
    answer '[10 30] / [...] [10 20] [30 40]' '[10 30] / [...] [10 20] [30 40 50]'
    marks "$words" 'right right'
    answer '[10 40] / [...] [10 20 30] [40]' '[10 40] / [...] [10 20 30] [40 50]'
    marks "$words" 'wrong follows'
    answer '[40] / [...] [40]' '[40] / [...] [40 50]'
    marks "$words" 'wrong wrong'
    answer '[30] / [...] [30 40]' '[30] / [...] [30 40 50]'
    marks "$words" 'wrong wrong'
    says 'lost: 10 20' out
    answer '[30] / [10 20] [30 40]' '[30] / [10 20] [30 40 50]'
    marks "$words" 'wrong wrong'
}

test_trees_as_students_write_them() {
    printf '\357\273\277From: [1 2 3]\rName: Kim\r\n\n1) [3|_|_] [1,2,_] [3*,4*,__]\r' >answer
    printf 'insert 5: "[3] / [1 2] [3 4 5]" # easy\n| 3 | [3]/[2][3 4 5] |' >>answer
    marks "$WORDS" 'right right right'
    printf '\377\376[\0001\000]\000' >answer
    marks 1 right
}

test_nothing_in_an_answer_is_a_verb_an_option_or_a_note() {
    for line in '[1 2 3] insert 4' '[9] from [3] / [1 2] [3 4]' '[3] / [1 2] [3 4] expect [3]' \
        '[3] / [1 2] [3 4] [3] / [1 2] [3 4]' '[--help]' '[3] / [1 2] [3 4' '["3"] / [1 2] [3 4]' \
        '[1..99999]' '[1,500 2,500]' '[+1 -2]' '[...]' '[]' "$(printf '[\033c \377]')"; do
        answer "$line" --help '[3] / [1 2] [3 4 5]'
        marks "$WORDS" 'wrong right missing'
        if tr -d '\n -~' <out | grep -q .; then fail 'the report has a raw byte'; fi
    done
    answer '[remove]' '[7]'
    marks Kim,Wu 'wrong wrong'
    says "'7' is out of place: the keys are names" out
}

test_an_answer_that_cannot_be_lined_up_is_all_wrong() {
    answer '[3] / [1 2] [3 4]' '[3] / [1 2] [3 4 5]' '[3] / [2] [3 4 5]' '[3] / [2] [3 4 5]'
    marks "$WORDS" 'wrong wrong wrong'
    says 'has 4 trees for 3 steps' out
    for bytes in '%%PDF-1.4' '[3] / [1 2] [3 4]\000 9' '\377\376['; do
        # shellcheck disable=SC2059 # it has escapes
        printf "$bytes" >answer
        marks "$WORDS" 'wrong wrong wrong'
        says 'save it as plain text' out
    done
    yes | exits 1 bptree -x 4 1 --mark -
    says 'at most 32 MiB' out
    : >answer
    marks 1 missing
}

test_the_marks_as_json() {
    need jq
    answer '[4] / [1 2 3] [4]' '[4] / [1 2 3] [4 5]'
    exits 1 bptree -x 4 "$WORDS" --mark answer --json -o results.json
    jq -c '.score, (.tests[] | [.name, .score, .max_score, .extra_data.mark])' results.json >out
    holds out 1 '["insert 4",0,1,"wrong"]' '["insert 5",1,1,"follows"]' '["delete 1",0,1,"missing"]'
    answer '["a""\b" "c"]'
    exits 1 bptree -x 4 c --mark answer --json
    jq -r '.tests[0].output' out >output
    holds output wrong '  gained: "a""\b"'
}

test_wrong_uses_of_mark() {
    answer '[1]'
    refuses 1 'absent: cannot open' -x 4 1 --mark absent
    refuses 2 '--json needs --mark' -x 4 1 --json
    refuses 2 'read only once' -x 4 - --mark -
    refuses 2 'inserts or deletes' -x 4 from '[1]' --mark answer
    refuses 2 'is an input' -x 4 1 --mark answer -o ./answer
    for option in --trace --last --midway --format=html; do
        refuses 2 'does not go with --mark' -x 4 --quiz 1 --mark answer "$option"
    done
}

test_the_table_of_explain() {
    cleanly --explain 5 --rules btree --depth 3
    tail -n 4 out >table
    holds table '  Height   Keys        Leaves    Nodes' '  1        1 to 4      1 to 1    1 to 1' \
        '  2        5 to 24     2 to 5    3 to 6' '  3        17 to 124   6 to 25   9 to 31'
    lacks '64 bits' out
    # The most keys at height 4 are 2^64 - 1, which just fits.
    cleanly --explain 65536 --rules clrs --depth 1000
    says 'ends where' out
    tail -n 1 out | grep -q '^  4 .* to 18446744073709551615 '
    need jq
    cleanly --explain 4 --rules elmasri --leaf-keys 5 --json
    jq -c '.leaf_keys, .branch_keys, (.heights | length, .[1])' out >members
    holds members '[3,5]' '[1,3]' 6 '{"height":2,"keys":[6,20],"leaves":[2,4],"nodes":[3,5]}'
}
