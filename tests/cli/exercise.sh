# shellcheck shell=sh
# -x: the published exercises, given trees, and the diagnosis of expected ones.

# works_all FILE: each block of the file gives its result, and any other rules that it names fit.
works_all() {
    awk -v RS= '/(^|\n)\$/ { print >("block" NR); close("block" NR) }' "$1"
    [ "$(cat block* | grep -c '^\$')" -eq "$(grep -c '^\$' "$1")" ]
    for block in block*; do
        grep -v '^[$!]' "$block" >words
        # shellcheck disable=SC2046 # a list of options
        set -- $(sed -n 's/^\$//p' "$block")
        case $(sed -n 's/^! //p' "$block") in
        '') cleanly "$@" - <words ;;
        wrong) exits 1 bptree "$@" - <words; says 'cannot be right' out ;;
        'no rules') exits 1 bptree "$@" - <words; says 'none of the rules' out ;;
        *) exits 1 bptree "$@" - <words; other_rules_fit out ;;
        esac
    done
}

other_rules_fit() {
    grep '^  -x ' "$1" >suggested
    while read -r options; do
        # shellcheck disable=SC2086 # a list of options
        cleanly $options - <words
    done <suggested
}

test_the_published_exercises() {
    works_all "$DATA/exercises.txt"
}

test_the_exercises_that_need_more_options() {
    works_all "$DATA/more-exercises.txt"
}

test_the_books_worked_examples() {
    works_all "$DATA/textbooks.txt"
}

test_bad_options() {
    refuses 2 'is missing WORD' -x 4
    refuses 2 "not '2,3,5'; it comes before the keys" -x 2,3,5 7
    refuses 2 'must be a whole number from 2 to 65535' -x 4 1 --leaf-keys 1
    refuses 2 'must be a whole number from 2 to 65535' -x 4 1 --leaf-keys 65536
    refuses 2 'clrs is a classic B-tree' -x 4 1 --leaf-keys 3 --rules clrs
    refuses 2 'would split a leaf into 3 and 1' -x 5 1 --leaf-keys 3 --rules elmasri,leaf-split=2
    refuses 2 'does not go with -c' -c index 4 --leaf-keys 3
}

# repeated COUNT FORMAT: for the numbers from 1.
repeated() {
    awk -v count="$1" -v format="$2" 'BEGIN { for (i = 1; i <= count; i++) printf format, i }'
}

test_the_limits() {
    repeated 1000 '%d ' | cleanly -x 3 from '[]' insert - --last
    repeated 1001 '%d ' | refuses 2 'at most 1000 steps' -x 3 -
    echo "from [$(repeated 10000 '%d ')]" | cleanly -x 65536 - --last
    echo "from [$(repeated 10001 '%d ')]" | refuses 2 "'10001' is one key too many" -x 65536 -
    repeated 2002 'from [%d]' | refuses 2 'at most 2001 trees' -x 3 -
    echo "from $(repeated 12002 '[]')" | refuses 2 'at most 12001 nodes' -x 3 -
    echo "from $(repeated 65 '[%d]/')" | refuses 2 'more than 64 levels' -x 3 -
    repeated 2000 n | cleanly -x 3 -
    repeated 2001 n | refuses 2 'too long for a key' -x 3 -
    echo "\"$(repeated 2001 n)\"" | refuses 2 'too long for a key' -x 3 -
    { printf '1       '; repeated 131071 '        '; } >words
    cleanly -x 3 - <words
    echo | cat words - | refuses 2 'at most 1 MiB' -x 3 -
}

test_a_given_separator_stays_until_its_own_key_goes() {
    cleanly -x 4 from '[10 20] / [1 2] [12 13 14] [20 21]' delete 1 12 10 20 --format brackets
    holds out 'from: [10 20] / [1 2] [12 13 14] [20 21]' 'delete 1: [10 20] / [2] [12 13 14] [20 21]' \
        'delete 12: [10 20] / [2] [13 14] [20 21]' \
        'delete 10: [10 20] / [2] [13 14] [20 21] # absent, so nothing changes' \
        'delete 20: [10 21] / [2] [13 14] [21]'
}

test_a_bad_tree_gets_all_its_faults() {
    exits 1 bptree -x 4 -q insert A from '[M] / [C F] [T] / [A B C D] [E D] [] [L M] [U U]'
    holds out
    holds err "bptree: the tree after 'from' has faults:" \
        '  [A B C D]: overflow: the node has 4 keys, but at degree 4 a node holds at most 3 and must split beyond that' \
        '  [A B C D]: out of bounds: C, D are left of the separator C, where only smaller keys belong' \
        '  [E D]: keys out of order: D follows E' \
        '  []: underflow: the node has 0 keys, but at degree 4 any node but the root holds at least 1 and must borrow or merge below that' \
        '  [L M]: out of bounds: L is right of the separator M, where only greater or equal keys belong' \
        '  [U U]: keys out of order: U is there twice' \
        'bptree: an exercise cannot start from a tree that is not valid'
}

test_miscounted_children_are_laid_at_their_parent() {
    refuses 1 '[3]: too few children: it has 1, but' -x 4 from '[5] / [3] [7] / [1] [5] [7]'
    lacks '[7]:'
    refuses 1 '[3]: too many children: it has 3, but' -x 4 from '[5] [3] [7] [1] [3] [4] [5] [7]'
    lacks '[7]:'
    refuses 1 '[7 8]: unequal depth' -x 4 from '[5] / [3] [7 8] / [1] [3]'
    refuses 1 "'from' (2 of 2) has" -x 4 from '[1]' from '[2 1]'
    lacks 'other rules'
}

test_a_tree_that_other_rules_accept() {
    echo 'from [5] / [1 5] [6 7]' >words
    refuses 1 'other rules accept it' -x 3 - <words
    says '  -x 3 --rules elmasri'
    other_rules_fit err
    echo 'from [5] / [1 2 3] [5 7]' >words
    refuses 1 '  -x 3 --rules left-first --leaf-keys 3' -x 3 - <words
    other_rules_fit err
    refuses 1 'a leaf holds at most 2' -x 5 --leaf-keys 2 - <words
}

test_advice_on_a_given_tree_heeds_the_expected_ones() {
    echo 'from [5] / [1 5] [6 7] insert 8 expect [5 6] / [1 5] [6] [7 8]' >words
    refuses 1 'under these the whole exercise holds:' -x 3 - <words
    other_rules_fit err
    refuses 1 'under no rules does the whole exercise hold, but' -x 3 - expect '[9]' <words
    says '  -x 3 --rules elmasri'
}

test_a_step_cannot_use_a_subtree_that_is_left_out() {
    start='[10 20] / [...] [10 15] [20]'
    cleanly -x 3 from "$start" insert 25 delete 10 search 20 range 15 30 --format brackets
    says 'range 15 30: [15 20] / [...] [15] [20 25] # 3 nodes read, 3 keys found: 15 20 25' out
    for step in 'insert 5' 'delete 5' 'search 5' 'range 5 12' 'delete 10 15' \
        'expect [10 20] / [5] [10 15] [20]'; do
        refuses 1 '[...] number 1 is left out' -x 3 from "$start" "$step" --last
    done
    exits 1 bptree -x 3 from '[10 20] / [...] [10] [...]' insert 11 range 10 12 --format brackets
    says '[...] number 2 is left out'
    says 'needed for: range 10 12'
    says 'insert 11' out
}

# The search first tries rules that need the left sibling. It must go on to those that do not.
test_other_rules_are_found_though_some_need_what_is_left_out() {
    echo 'from [10 20] / [...] [10] [20 25 27] delete 10 expect [10 25] / [...] [20] [25 27]' >words
    exits 1 bptree -x 4 --rules right-first - <words
    says '-x 4 --rules ramakrishnan' out
    other_rules_fit out
}

test_a_sibling_that_is_never_asked_may_be_left_out() {
    start='[10 20] / [1 2] [10] [...]'
    cleanly -x 3 from "$start" delete 10 expect '[2 20] / [1] [2] [...]'
    refuses 1 'left out' -x 3 --rules right-first from "$start" delete 10 --last
    refuses 1 'left out' -x 3 --rules elmasri from '[5] / [5] [...]' delete 5 --last
    for rules in btree usfca-btree clrs; do
        cleanly -x 4 --rules "$rules" from '[5] / [1 2] [...]' delete 5 expect '[2] / [1] [...]'
        refuses 1 'left out' -x 4 --rules "$rules" from '[5] / [1] [...]' delete 5 --last
        refuses 1 'left out' -x 4 --rules "$rules,replace=successor" from '[5] / [1 2] [...]' delete 5 --last
    done
}

test_an_expected_tree_may_leave_parts_out() {
    cleanly -x 3 1..5 expect '[3] / ...' expect '[3] [2] [...] [1] [2]'
    echo 'expect [3] / […] [4] / …' | cleanly -x 3 1..5 -
    exits 1 bptree -x 3 1..5 expect '[3] / [...] [4] / [3] [4 9]' --last
    grep -qx '  lost: 5' out
    exits 1 bptree -x 3 1..5 expect '[1 2 3 4 5 6 7 8] / ...' --last
    says '  expected: [1 2 3 4 5 6 7 8] / ...' out
    lacks lost out
    exits 1 bptree -x 3 1..5 expect '[1] / ...' --last
    says 'What it shows has no fault, but none of the rules' out
    exits 1 bptree -x 3 from '[3] / [...] [3 4]' expect '[3] / [1 2] [3 5]' --last
    grep -qx '  gained: 5' out
    cleanly -x 4 from '[10 20] / [...] [...] [25]' --last
}

test_an_ellipsis_in_the_wrong_place() {
    refuses 2 'for one subtree, write [...]' -x 3 from '[5] / ...'
    refuses 2 'for one subtree, write [...]' -x 3 5 expect '[5] / [2] ...'
    refuses 2 'for one subtree, write [...]' -x 3 5 expect '[5] / ... / [2]'
    refuses 2 'has no keys' -x 3 from '[5] / [... 4] [5]'
    refuses 2 'needs the keys of its root' -x 3 from '[...]'
    refuses 2 'needs the keys of its root' -x 3 5 expect '[] / ...'
    refuses 1 '[...]: a subtree that is left out has no nodes' -x 3 from '[5] / [...] [...] / [1]'
}

test_a_bulk_load_is_one_step() {
    cleanly -x 3 --load 2 5 1 4 2 3 2 insert 6 --format brackets --trace
    holds out 'load: [3 5] / [1 2] [3 4] [5] # skips 1 duplicate' '  fill the leaf [1 2]' \
        '  fill the leaf [3 4]' '  new root [3]: height 2' '  fill the leaf [5]' \
        '  put 5 into the parent: [3 5]' 'insert 6: [3 5] / [1 2] [3 4] [5 6]' \
        '  reach the leaf [5] by way of [3 5]' '  put 6 into the leaf: [5 6]'
    cleanly -x 3 --load 2 --rules elmasri C a B d e expect '[B d] / [a B] [C d] [e]'
    cleanly -x 64 --load 50 1..9990 --last
}

test_only_the_last_leaf_of_a_bulk_load_may_be_short() {
    cleanly -x 7 --load 5 from '[6] / [1..5] [6 7]' delete 7 expect '[4] / [1 2 3] [4 5 6]'
    refuses 1 '[6 7]: underflow' -x 7 from '[6] / [1..5] [6 7]'
    says 'add --load 6'
    cleanly -x 7 from '[6] / [1..5] [6 7]' --load 6
    refuses 1 '[1 2]: underflow' -x 7 --load 5 from '[6] / [1 2] [6 7 8]'
    lacks 'bulk loaded'
    refuses 1 '[]: underflow' -x 7 --load 5 from '[6] / [1 2 3] []'
    echo '1..7 expect [3 6] / [1 2 3] [4 5 6] [7]' >words
    exits 1 bptree -x 5 --load 3 - <words
    says '  -x 5 --rules elmasri --load 3' out
    other_rules_fit out
}

test_wrong_uses_of_load() {
    for keys in 1 5 -3 x; do
        refuses 2 "a whole number from 2 to 4, not '$keys'" -x 5 --load "$keys" 1..9
    done
    refuses 2 'from 3 to 6' -x 3 --leaf-keys 6 --load 2 1..9
    refuses 2 '--load is for B+ trees' -x 5 --rules btree --load 3 1..9
    refuses 2 'as in: --load 3 1..16' -x 5 --load 3 insert 1..9
}

test_an_answer_that_cannot_be_right_gets_the_rules_that_accept_it() {
    exits 1 bptree -x 4 1..5 expect '[1] / [1] [2 3] [4 5]'
    lacks 'it is a valid tree' out
    exits 1 bptree -x 4 1..7 expect '[1 4] / [1] [2 3 4] [5 6 7]'
    says 'cannot be right' out
    sed '1,/it is a valid tree/d' out >options
    says 'equal=left' options
    while read -r line; do
        # shellcheck disable=SC2086 # several words
        cleanly $line from '[1 4] / [1] [2 3 4] [5 6 7]'
    done <options
}

test_a_classic_tree_under_other_rules_gets_a_note() {
    exits 0 bptree -x 4 from '[G M] / [A] [J] [N]'
    says 'may be a classic B-tree'
    cleanly -x 4 from '[G M] / [A] [J] [N]' --rules btree
    cleanly -x 4 from '[G M] / [A] [J] [N]' --rules ramakrishnan
    cleanly -x 4 from '[G M] / [A] [J] [M]'
    cleanly -x 4 from '[G] / [A] [J]'
}

test_other_rules_come_with_the_fewest_settings_first() {
    exits 1 bptree -x 3 --rules ramakrishnan 1 2 3 expect '[3] / [1 2] [3]' --format brackets
    holds out 'insert 1: [1]' 'insert 2: [1 2]' 'insert 3: [2] / [1] [2 3]' '' \
        "The tree after 'expect' is not the one that ramakrishnan gives:" \
        '  expected: [3] / [1 2] [3]' '  computed: [2] / [1] [2 3]' '            ^' \
        'Other rules give every expected tree:' '  -x 3 --rules silberschatz' \
        '  -x 3 --rules ramakrishnan,leaf-split=1' '  -x 3 --rules left-first,leaf-split=1'
}

# fits_only_as OPTIONS COUNT: the first so many numbers give a tree that -x 3 traces to these options.
fits_only_as() {
    repeated "$2" '%d ' >words
    # shellcheck disable=SC2086 # a list of options
    tree=$(bptree $1 - --last --format brackets <words)
    exits 1 bptree -x 3 - expect "$tree" --last <words
    says "  $1" out
}

test_other_meanings_of_order_are_tried() {
    fits_only_as '-x 4 --rules left-first' 30
    fits_only_as '-x 6 --rules clrs' 36
    fits_only_as '-x 7 --rules left-first' 40
    fits_only_as '-x 3 --rules left-first --leaf-keys 3' 31
}

test_leaves_keep_a_given_size_at_other_degrees() {
    echo '1 2 3 4 5 expect [2 3 4] / [1] [2] [3] [4 5]' >words
    exits 1 bptree -x 3 --leaf-keys 2 - <words
    says '  -x 4 --rules left-first --leaf-keys 2' out
    other_rules_fit out
    echo '1 2 3 expect [2] / [1] [3]' >words
    exits 1 bptree -x 3 --leaf-keys 4 - <words
    grep -qx '  -x 3 --rules btree' out
    other_rules_fit out
    echo '1 2 3 4 5 6 7 8 9 10 expect [3 5 7 9] / [1 2] [3 4] [5 6] [7 8] [9 10]' >words
    exits 1 bptree -x 4 --leaf-keys 3 - <words
    says '  -x 5 --rules left-first --leaf-keys 3' out
    other_rules_fit out
}

test_faults_come_before_other_rules() {
    exits 1 bptree -x 4 10 20 30 40 expect '[10 20 30 40]' --last
    sed -n '5,8p' out >diagnosis
    holds diagnosis "The tree after 'expect' has faults under the chosen rules:" \
        '  [10 20 30 40]: overflow: the node has 4 keys, but at degree 4 a node holds at most 3 and must split beyond that' \
        'Other rules give every expected tree:' '  -x 5 --rules left-first'
}

test_a_classic_answer_has_its_keys_at_every_level() {
    exits 1 bptree -x 3 --rules btree 1 2 3 4 expect '[2] / [1] [3]' --last
    grep -qx '  lost: 4' out
    exits 1 bptree -x 3 --rules btree 1 2 3 4 expect '[2] / [1] [2 4]' --last
    grep -qx '  doubled: 2' out
}

test_an_answer_that_cannot_be_right() {
    exits 1 bptree -x 4 1 2 3 4 5 search 9 expect '[3] / [1 2] [3 3 9]' --format html
    holds out "The tree after 'expect' is not the one that left-first gives:" \
        '  expected: [3] / [1 2] [3 3 9]' '  computed: [3] / [1 2] [3 4 5]' \
        '                        ^' "The tree after 'expect' cannot be right:" \
        '  [3 3 9]: keys out of order: 3 is there twice' '  lost: 4 5' '  gained: 9' '  doubled: 3'
    exits 1 bptree -x 3 1 2 3 expect '[3] / [1 2] [3]' delete 1 expect '[]' --last
    says "'expect' (1 of 2) is not" out
    says "'expect' (2 of 2) cannot be right" out
    exits 1 bptree -x 4 1 2 3 4 expect '[3] / [1 2] [3 4] / [1] [2]'
    exits 1 bptree -x 4 1 2 3 4 expect '[3]'
    exits 1 bptree -x 4 1 expect '[]'
    says '  expected: []' out
}

test_a_valid_answer_that_no_rules_give() {
    exits 1 bptree -x 4 from '[1]' insert 2 3 4 5 6 expect '[2 5] / [1] [2 3 4] [5 6]'
    says 'a valid tree of the right keys, but none of the rules gives it.' out
    exits 1 bptree -x 3 1 2 3 expect '[3] / [1 2] [3]' expect '[2] / [1] [2 3]'
    says 'none of the rules gives it along with the other expected trees.' out
}
