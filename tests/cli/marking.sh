# shellcheck shell=sh
# --mark, for one answer and for a class.

# Its solution is [3] / [1 2] [3 4], then [3] / [1 2] [3 4 5], then [3] / [2] [3 4 5].
WORDS='from [1 2 3] insert 4 5 delete 1'
ONE='[3] / [1 2] [3 4]'
TWO='[3] / [1 2] [3 4 5]'
THREE='[3] / [2] [3 4 5]'

# marks WORDS 'MARK...' [OPTION...]: the file answer gets these marks at degree 4, with no note.
marks() {
    words=$1 wanted=$2
    shift 2
    case $wanted in *follows* | *wrong* | *missing* | *unread*) status=1 ;; *) status=0 ;; esac
    exits "$status" bptree -x 4 "$words" --mark answer "$@"
    [ "$(sed -n 's/^[0-9]*\. [^:]*: \([a-z]*\).*/\1/p' out | xargs)" = "$wanted" ] ||
        fail "not $wanted:" "$(cat out)"
    if grep -v -e 'not every tree is right' -e '^bptree: answer: ' err; then fail 'that is a note'; fi
}

answer() {
    printf '%s\n' "$@" >answer
}

test_the_solution_is_a_perfect_answer() {
    bptree -x 5 --rules elmasri --leaf-keys 3 --quiz 3 --format brackets |
        bptree -x 5 --rules elmasri --leaf-keys 3 - --format brackets |
        cleanly -x 5 --rules elmasri --leaf-keys 3 --quiz 3 --mark -
    grep -Eqx 'Score: ([1-9]) of \1' out
    words='"a[1]" "El Said" _ Kim Kim search Wu range A Z from [Wu] delete Wu'
    bptree -x 4 "$words" --format brackets >answer
    marks "$words" 'right right right right right right'
    words='<b> "a&amp;b" "[x]" C# Ａ A "x." Name: delete A'
    bptree -x 4 "$words" --format brackets >answer
    marks "$words" 'right right right right right right right right right'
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

test_the_answers_of_students() {
    while read -r file wanted; do
        cp "$DATA/answers/$file" answer
        marks --quiz=1 "$wanted"
    done <"$DATA/answers/expected.tsv"
}

test_a_tree_with_one_slip_is_followed() {
    answer '[3] / [1 2] [3 9]' '[3] / [1 2] [3 5 9]' '[3] / [2] [3 5 9]'
    marks "$WORDS" 'wrong follows follows'
    lacks review out
    # A second slip is held against the student's own tree, and costs one more point.
    answer '[3] / [1 2] [3 9]' '[3] / [1 2] [3 6 9]' '[3] / [2] [3 6 9]'
    marks "$WORDS" 'wrong wrong follows'
    says '  lost: 5' out
    lacks 'lost: 4 5' out
    # This student has mended the first slip, so the second is held against the solution.
    answer '[3] / [1 2] [3 9]' '[3] / [1 2] [3 4 6]' '[3] / [2] [3 4 6]'
    marks "$WORDS" 'wrong wrong follows'
    answer '[3] / [1 2 3] [4]' '[3] / [1 2 3] [4 5]' '[3] / [2 3] [4 5]'
    marks "$WORDS" 'wrong follows follows'
    answer '1. [3] / [1 2] [3 9]' '3. [3] / [2] [3 5 9]'
    marks "$WORDS" 'wrong missing follows'
    answer '[4] / [1 2 3] [4]' '[4] / [1 2 3] [4 5]'
    marks 'from [1 2 3] insert 4 5' 'wrong follows' --rules silberschatz
    says '[4]: underflow' out
    answer '[3] / [1 2] [3 4]' '[3] / [1 2] [3 4 5]'
    marks 'from [1 2 3] insert 4 5' 'wrong follows' --rules btree
    answer '[Lee] / [Ahn Kin] [Lee Wu]' '[Lee] / [Ahn Kim2 Kin] [Lee Wu]'
    marks 'from [Ahn Kim Lee] insert Wu Kim2' 'wrong follows'
    answer '[-3] / [-20 -11] [-3 4]' '[-3] / [-20 -12 -11] [-3 4]'
    marks 'from [-20 -10 -3] insert 4 -12' 'wrong follows'
}

test_a_wrong_tree_after_one_that_cannot_be_followed_needs_review() {
    for pair in '[1 2 3 4]:[1 2 3 4 5]' '[1 2]:[1 2 5]' '[3] / [2 1] [3 4]:[3] / [2 1] [3 4 5]' \
        '[3] / [1 2] [3 8 9]:[3 8] / [1 2] [3 5] [8 9]' '[2] / [1 3] [4]:[2] / [1 3] [4 5]' \
        '[3] / [1] [2] [3 4]:[3] / [1] [2] [3 4 5]' '[1 3] / [] [1 2] [3 4]:[1 3] / [] [1 2] [3 4 5]'; do
        answer "${pair%:*}" "${pair#*:}" "$THREE"
        marks "$WORDS" 'wrong wrong right'
        says 'This answer needs review: step 2 is wrong after a tree that cannot be followed' out
    done
    answer '[1 2 3 4]' "$TWO" "$THREE"
    marks "$WORDS" 'wrong right right'
    says '  [1 2 3 4]: overflow' out
    lacks review out
}

test_a_copy_of_the_tree_before_earns_nothing() {
    answer '[3] / [2] [3 4]' '[3] / [2] [3 4]'
    marks 'from [1 2 3] insert 4 delete 1' 'wrong right'
    answer '[4] / [2 3] [4]' '[4] / [2 3] [4]'
    marks 'from [1 2 3] insert 4 delete 1' 'wrong wrong'
    marks 'from [1 2 3] insert 4 delete 9' 'wrong follows'
    answer '[4] / [1 2 3] [4]' '[4] / [1 2 3] [4 5]'
    marks 'from [1 2 3] insert 4 from [3] / [1 2] [3 4] insert 5' 'wrong wrong'
}

test_what_is_left_out_earns_nothing() {
    for tree in '[3] / ...' '[3] / …' '[3] / [⋯] [⋯]' '[3] / [1 2] [...]'; do
        answer "$tree" "$tree" "$tree"
        marks "$WORDS" 'wrong wrong wrong'
    done
    says 'must show all the nodes' out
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

test_every_form_of_a_label() {
    for label in 2. '2)' '(2)' 2: 'Step 2' 'STEP 2 -' 2 '**2.**' '2. insert 5:' '2 insert 5' \
        'Insert 5' 'insert(5)' 'After inserting 5:' '２．' '- 2.' Q2; do
        answer "$label $TWO"
        marks "$WORDS" 'missing right missing'
        answer "$label" "$TWO"
        marks "$WORDS" 'missing right missing'
        lacks review out
    done
    answer "3. $THREE" '2. [9]' "2. $TWO" '1. insert 4' '2. insert 5' 'Name: [7]'
    marks "$WORDS" 'missing right right'
    answer '#1' "$ONE" "# 2. $TWO" '## Step 3' "$THREE"
    marks "$WORDS" 'right missing right'
    answer "Name: Kim 1. $ONE 2. [9] 3. $THREE sorry"
    marks "$WORDS" 'right wrong right'
    answer '(1) (3) / (1 2) (3 4)' '(3) (3) / (2) (3 4 5)'
    marks "$WORDS" 'right missing right'
    answer 1. '(3)' '(1 2) (3 4)' 3. '(3)' '(2) (3 4 5)'
    marks "$WORDS" 'right missing right'
    answer 'insert 5: [5]' 'delete 5: []' 'insert 5: [5]'
    marks 'insert 5 delete 5 insert 5' 'right right right'
}

test_every_form_of_a_tree() {
    for tree in '\[3\] / \[1 2\] \[3 4\]' '［３］／［１　２］【3、4】' '[3] → [1 2] ─ [3 4' \
        '<b>[3]</b><br>[1&nbsp;2] &#91;3 4&#x5D;' "[3] / [1 2] [3 $(printf '0\342\200\2134')]" \
        '(3) / (1 2) (3 4) (copy 3 up)' '[[3], [[1, 2], [3, 4]]]' "$ONE because [1 2 3 4] is full" "[see below] $ONE" \
        "$(printf '[3] # [9]\n[1\n2] [3 4]')" "if a<b $ONE -> done"; do
        answer "1. $tree"
        marks "$WORDS" 'right missing missing'
    done
}

test_what_cannot_be_read_is_left_to_a_person() {
    for tree in '3 / 1 2 | 3 4' '{3} {1 2} {3 4}' '[3] / [1 2] [3 4 x]' '[3] / [1 2 [3 4]' \
        "$ONE [5 x]" '[1..4]' 'root [3] leaves [1 2] [3 4]' '[3] / [1 2] [3 ... 4]' \
        '[99999999999999999999 1]' "$(printf '[1 \033c \377]')" "[9] from $ONE"; do
        answer "1. $tree" '2. --help' "3. $THREE"
        marks "$WORDS" 'unread missing right'
        says 'This answer needs review: step 1 is unread' out
    done
    answer '[Kim ""]'
    marks Kim unread
    answer '[""]'
    marks Kim unread
    answer '3 / 1 2 | 3 4'
    marks "$WORDS" 'unread unread unread'
    says 'steps 1, 2, 3 are unread' out
    answer "$ONE" "$TWO" "$THREE" "$THREE"
    marks "$WORDS" 'unread unread unread'
    says 'more trees than there are steps' out
    for bytes in '[3] / [1 2] [3 4]\000 9' '\377\376['; do
        # shellcheck disable=SC2059 # it has escapes
        printf "$bytes" >answer
        marks "$WORDS" 'unread unread unread'
    done
    yes | exits 1 bptree -x 4 1 --mark -
    says 'at most 32 MiB' out
    : >answer
    marks 1 missing
}

test_a_right_tree_in_the_wrong_place_needs_review() {
    for text in "1. $ONE 2) $TWO" "1. $TWO" "2. [1 2 3 4 5] -> $TWO" "#2 $TWO" "$TWO" \
        '2. [3] / [1 2] / [3 4 5]'; do
        answer "$text"
        exits 1 bptree -x 4 "$WORDS" --mark answer
        says 'step 2 is perhaps answered in another place' out
    done
    answer '1. [4] / [1 2 3] [4]' '3. [4] / [1 2 3] [4 5]'
    marks "$WORDS" 'wrong missing wrong'
    says 'step 2 is perhaps answered' out
}

test_an_answer_to_another_quiz_is_unread() {
    tree='1. [40 63 94] / [6 14 36] [40 62] [63 84] [94 96]'
    for line in 'Seed: 1' '# Seed: 1' 'Seed: ___' 'Rules: Left-First' 'Rules: the usual' \
        'Rules: left-first (degree 4)'; do
        answer "$line" "$tree"
        marks --quiz=1 'right missing missing missing missing'
    done
    for line in 'Seed: 11' 'Name: Kim, seed 2' '(seed #2)' 'my seed is 2' 'Rules: clrs' \
        'Rules: left-first (degree 5)' 'Rules: left-first (degree 4, leaf keys 4)'; do
        answer "$line" "$tree"
        marks --quiz=1 'unread unread unread unread unread'
        says 'of another quiz' out
    done
}

test_a_report_is_short_whatever_the_answer() {
    long=$(seq 1 600 | tr -d '\n')
    answer "[x$long] / $(seq 1 2000 | sed 's/.*/[z]/' | tr -d '\n') [$(seq 1 500 | sed 's/^/k/' | xargs)]"
    marks Kim wrong
    [ "$(grep -c '^  ' out)" -eq 10 ]
    [ "$(wc -c <out)" -lt 7000 ]
    answer "$(printf '[a\033c \377]')"
    marks Kim wrong
    if tr -d '\n -~' <out | grep -q .; then fail 'the report has a raw byte'; fi
}

test_an_answer_too_long_to_search_for_every_step_needs_review() {
    { echo '1000.'; yes '[0]' | head -n 100000; } >answer
    exits 1 bptree -x 4 1..1000 --mark answer
    says 'needs review: step 1000 is unread; steps 501, 502, ' out
}

# The table of a class of three whose files are the operands.
table() {
    cleanly -x 4 --quiz 1 --sheets 3 --mark "$@"
}

test_the_table_of_a_class() {
    { echo 'Name: Kim'; echo 'Seed: 1'; cat "$DATA/answers/key-moved-up.txt"; } >a.txt
    { echo 'Name: Lee, "Al"'; echo 'Seed: 1'; cat "$DATA/answers/working-shown.txt"; } >b.txt
    printf 'Name: Wu\nSeed: 3\n' >c.txt
    bptree -x 4 --quiz 3 --format brackets | bptree -x 4 - --format brackets >>c.txt
    printf 'Name: Ito\nSeed: 4\n' >d.txt
    printf 'Seed: 1\nSeed: 2\n' >two.txt
    table two.txt
    says 'two.txt,,,,5,names two seeds' out
    printf 'Name: Roy\n1. [1]\n' >e.txt
    table a.txt b.txt c.txt d.txt e.txt absent
    sed '$s/open:.*/open/' out >rows
    holds rows file,name,seed,score,out_of,review a.txt,Kim,1,4,5, \
        'b.txt,"Lee, ""Al""",1,4,5,step 1 is unread' c.txt,Wu,3,5,5, \
        'd.txt,Ito,4,,5,names a seed that is on none of the sheets' \
        "e.txt,Roy,,,5,has no line such as 'Seed: 1'" 'absent,,,,5,cannot open'
    refuses 2 'is an input' -x 4 --quiz 1 --sheets 3 --mark a.txt b.txt -o b.txt
}

test_a_name_stays_text_in_a_spreadsheet() {
    for name in '+1' '-1' '@a' '007' '＝1+1' '=A1'; do
        answer "Name: $name" 'Seed: 1'
        table answer
        grep -q "^answer,'[-+=@0]" out
    done
    answer 'Name: a;=1;b' 'Seed: 1'
    mv answer =a
    table '=a'
    says "'=a,\"a;'=1;b\",1,0,5," out
    for name in 'a; =1' 'a;"=1' 'a;" @b'; do
        answer "Name: $name" 'Seed: 1'
        table answer
        says "answer,\"a;'" out
    done
    if on_windows; then return; fi
    mv answer ＝a
    table ＝a
    says "'＝a," out
}

test_a_name_keeps_its_letters() {
    answer 'Name: ユーキ' 'Seed: 1'
    table answer
    says 'answer,ユーキ,1,' out
}

test_windows_expands_the_names_of_answers() {
    on_windows || skip 'the shell expands them'
    echo 'Seed: 1' | tee a.txt >b.txt
    table '*.txt'
    says 'b.txt,,1,0,5' out
    refuses 2 'several files only with' -x 4 --quiz 1 --mark '*.txt'
}

test_the_marks_as_json() {
    need jq
    answer '[4] / [1 2 3] [4]' '[4] / [1 2 3] [4 5]'
    exits 1 bptree -x 4 "$WORDS" --mark answer --json -o results.json
    jq -c '.score, (.tests[] | [.name, .score, .max_score, .extra_data.mark])' results.json >out
    holds out 1 '["insert 4",0,1,"wrong"]' '["insert 5",1,1,"follows"]' '["delete 1",0,1,"missing"]'
    jq -c '.extra_data.review, ([.tests[].visibility] | unique)' results.json >out
    holds out false '["after_published"]'
    exits 1 bptree -x 4 "$WORDS" --mark absent --json -o results.json
    says 'absent: cannot open'
    jq -c '.score, .extra_data.review, (.tests | length)' results.json >out
    holds out 0 true 3
    answer '["a""\b" "c"]'
    exits 1 bptree -x 4 c --mark answer --json
    jq -r '.tests[0].output' out >output
    holds output wrong '  gained: "a""\b"'
}

test_wrong_uses_of_mark() {
    answer '[1]'
    refuses 1 'absent: cannot open' -x 4 1 --mark absent
    refuses 2 "not '-o'" -x 4 --quiz 1 --sheets 3 --mark -o marks.csv answer
    refuses 2 '--json needs --mark' -x 4 1 --json
    refuses 2 'read only once' -x 4 - --mark -
    refuses 2 'read only once' -x 4 --quiz 1 --sheets 2 --mark - -
    refuses 2 'add --sheets N' -x 4 --quiz 1 --mark answer answer
    refuses 2 'prints CSV' -x 4 --quiz 1 --sheets 2 --mark answer --json
    refuses 2 'inserts or deletes' -x 4 from '[1]' --mark answer
    refuses 2 'is an input' -x 4 1 --mark answer -o ./answer
    for option in --trace --last --midway --format=html --solution; do
        refuses 2 'does not go with --mark' -x 4 --quiz 1 --mark answer "$option"
    done
}

