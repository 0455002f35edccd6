# shellcheck shell=sh
# The words of -x: what people paste is read, and what has two readings is refused.

# gives TREE WORDS [OPTION...]: at degree 9 the words leave this tree.
gives() {
    tree=$1 words=$2
    shift 2
    printf '%s\n' "$words" | cleanly -x 9 - --last --format brackets "$@"
    holds out "$tree"
}

test_words_as_people_paste_them() {
    gives '[2 5 7]' 'Insert 2, 3; (5) and {7}. Then DELETE: 3.'
    gives '[2 3]' '2*, 3∗ # 4'
    gives '[1 2]' "$(printf '\357\273\2771\r\n\302\2402\032')"
    gives '[-5 -3 4 7 12]' '−5 → –3 -> 4，007、１２'
    gives '[-3 -2 -1]' '‐1 ‑2 ‒3'
    gives '[B]' 'Insert:A,B delete:A'
    gives '[-9223372036854775808 9223372036854775807]' '9223372036854775807 -9223372036854775808'
    gives '[A C]' "insert ['A', 'B', \"C\"] delete [B]"
    gives '[4] / [0 1 2 3] [4 5 6 7 8]' 'from [4]/[0|1|2|3],[4, 5, 6, 7, 8]/.'
    gives '[1 2 3]' "from '[1 2]' insert 3"
    gives '[5]' '1 2 from [] expect [] insert 5'
    echo 2 | cleanly -x 9 -3 '1 # 8' - 4 --last --format brackets
    holds out '[-3 1 2 4]'
}

# shellcheck disable=SC1111,SC1112 # typographic quotes are what is tested
test_a_tree_may_keep_its_quotes_and_arrows() {
    for quoted in '"[1 2]"' '“[1 2]”' '‘[1 2]’' '’[1 2]’'; do
        gives '[1 2 3]' "from $quoted expect $quoted insert 3"
    done
    gives '["[1]" "[2]"]' 'from ["[1]"] insert "[2]"'
    for arrow in '-->' '<->' '<-->' ↔ ⇄; do
        gives '[E] / [A B C D] [E F G H]' "from [E] / [A B C D] $arrow [E F G H]"
    done
}

test_names_sort_as_in_a_dictionary() {
    gives '[A a AB Ab b Z é 김]' '김 é Z b Ab AB a A'
    # shellcheck disable=SC1111 # typographic quotes are among those tested
    gives '["and" "El Said" "Jr." O'"'"'Neil "say ""hi"""]' "O'Neil “El Said” 'Jr.' \"and\" \"say \"\"hi\"\"\""
    gives '[AC/DC C#]' 'C# AC/DC'
    gives '[Califieri finance flat off office ruffle Wu]' 'Wu ﬁnance "Caliﬁeri" ﬂat oﬀ oﬃce ruﬄe'
    gives '["El Said"]' "$(printf '"El\r\nSaid"')"
    cleanly -x 9 '"El' 'Said"' --last
    holds out '["El Said"]'
}

test_a_name_that_may_be_a_verb_or_a_file_needs_quotes() {
    for word in delte remove Remove 삭제 keys.txt gone.CSV; do
        echo "insert Kim Wu $word Kim" | refuses 2 "'$word' could be a" -x 4 -
        gives "[\"$word\"]" "insert '$word'"
        gives "[\"$word\"]" "from $(cat out)"
    done
    refuses 2 'to read a file, write: bptree -x DEGREE - < FILE' -x 4 keys.txt
    refuses 2 'to read a file' -x 4 1 2 keys.txt
    cleanly -x 4 'A B' orange 'Kim,Lee' B-tree ,-x
}

test_a_name_that_may_have_lost_its_quotes_is_refused() {
    refuses 2 "'El Said' could be one name or two" -x 4 Adams 'El Said'
    cleanly -x 4 Adams '"El Said"' --last
    holds out '[Adams "El Said"]'
    cleanly -x 4 'Kim Lee' --last
    holds out '[Kim Lee]'
}

test_names_that_start_with_digits_sort_as_text() {
    exits 0 bptree -x 4 '"10" "9"' --last
    says "'10' is a name, not an integer"
    holds out '["10" "9"]'
    cleanly -x 4 Adams 50%
}

test_bad_words_are_quoted() {
    while IFS='|' read -r words message; do
        printf '%s\n' "$words" | refuses 2 "$message" -x 4 -
    done <<'END'
1 2 delte 2|'delte' is no verb
insert the key 5|'the' is no verb
A B 3|'3' is an integer among names such as 'A'
1.5|'1.5' is no integer
A 1-9|'1-9' is no integer
A - B|'-' is no integer
A B –rules clrs|'–rules' looks like an option
A B —last|'—last' looks like an option
A B --last|'--last' looks like an option
1 50%|'50%' is no verb, and no integer
9223372036854775808|'9223372036854775808' is no integer
A, B, ..., Z|'...' leaves keys out
A "El Said|the quote before 'El' is never closed
1, 2, …, 9|'…' leaves keys out; write each one, or a run of integers with two dots and no spaces, as in 1..9
1, 2, . . ., 9|'. . .' leaves keys out
1，2，。。。，9|'。。。' leaves keys out
from [1 2 ... 9]|'...' leaves keys out
1...9|'1...9' leaves keys out
1 .. 9|'..' leaves keys out
1.. 9|'1..' leaves keys out
1..2..9|'1..2..9' leaves keys out
A..Z|'A..Z' leaves keys out
1..9223372036854775808|'1..9223372036854775808' leaves keys out
9223372036854775807..-9223372036854775808|one key too many
1..1001|at most 1000 steps
-9223372036854775808..9223372036854775807|one key too many
5 1,000|'1,000' could be one number or two keys
from [12,500,050]|'500,050' could be one number
10 - 20|'-' is no integer
'insert A B'|'insert A B' starts with a verb
A "Delete A"|'Delete A' starts with a verb
A ""|is an empty name
insert delete 5|'delete' is out of place: insert takes one key or more
1 search|the words end too soon: search takes
range 1 2 3|takes two keys, not 3
insert [1 2|ends with ]
[5] / [2] [5]|'/' is out of place: a tree comes after from or expect
from 5 / 2 5|'5' is out of place: from takes a tree
from [1 2 insert 3|'insert' is out of place: a node ends with ]
from [[1] 2 [3]]|'[' is out of place
from [1 2] 3|'3' is out of place: a tree's keys stand in brackets
from [1]]|it closes no node
# nothing|the exercise has no keys
END
    printf '1\0002' | refuses 2 UTF-16 -x 4 -
}

test_a_run_is_its_keys() {
    gives '[1 2 3 4 7 8]' '1..5, 7..8. Delete 5..5'
    gives '[-3 -2 -1 0 1]' 'from [−3..-1] insert ０..+1'
    gives '[9223372036854775806 9223372036854775807]' 9223372036854775806..9223372036854775807
    gives '["..." "A..C"]' '"A..C" "..." # 1, 2, ..., 9'
    cleanly -x 9 1..-1 --format brackets
    holds out 'insert 1: [1]' 'insert 0: [0 1]' 'insert -1: [-1 0 1]'
    cleanly -x 9 -2..0 --last
    holds out '[-2 -1 0]'
}

test_the_numbers_of_a_list_are_no_keys() {
    gives '[7 9]' "$(printf '1. Insert 9, 5.\n2. Insert 7.\n3. Then delete 5.')"
    gives '[2 9]' '1) insert 9 2) insert 2, 4 3)delete 4'
    gives '[2 9]' '(1) insert (9) (2) insert 2'
    gives '[B b]' '(a) Insert b, C (b) Insert B (c) Delete C'
    gives '[5 9]' 'from [5] a) insert 9'
    gives '[9]' '（１）insert 9 （２）insert 9'
    gives '[2 9]' '1. insert 9 2) search 9'
    gives '[1 2 3]' '1. 2. insert 3'
    gives '[1 2 3]' 'insert 1. insert 2. insert 3'
    gives '[1 3]' '1 insert 3'
}

# doubts WORDS MESSAGE
doubts() {
    printf '%s\n' "$1" | refuses 2 "$2" -x 9 -
}

test_each_item_of_a_list_may_be_an_operand() {
    cleanly -x 9 '1. Insert 9' '2. Insert 10' --last
    holds out '[9 10]'
    refuses 2 "'3.' could be a key" -x 9 '1. Insert 9' '3. Insert 10'
}

test_a_label_in_doubt_is_refused() {
    refuses 2 "'2.' could be a key or the number" -x 9 1. insert 5, 7, 2. delete 5
    gives '[7]' "$(printf '1. Insert 5, 7,\n2. Delete 5')"
    gives '[2 7]' '1. Insert 5, 7, 2 Then delete 5.'
    gives '[7]' '1. Insert 5, 7 2. Then delete 5.'
    doubts '1. Insert 5, 7, 2. Then delete 5.' "'2.' could be a key or the number of the next step"
    doubts '2. insert 3' "'2.' could be a key or the label"
    doubts "$(printf 'Insert 10.\n1. Insert 9')" "'1.' could be a key or the label"
    doubts 'a. Insert Kim' "'a.' could be a key or the label"
    doubts '(A) Insert Kim' "'A)' could be a key or the label"
    for words in 'Insert 5, 7, and 9. Then delete 7.' 'insert A, B. Delete A.' '(1, 2) delete 1' \
        'insert (5) delete (5)' '5 6. search 5' 'insert a b. then search a' '1) insert 9, 2) insert 4' \
        'from [5] insert 1. delete 5.' '(A, B, C) delete B' '7 insert 1. insert 2.'; do
        cleanly -x 9 "$words"
        # shellcheck disable=SC2086 # each word is an operand
        (set -f && cleanly -x 9 $words)
    done
}

test_words_of_two_readings_are_refused() {
    doubts '2,500 12,750' "'2,500' could be one number or two keys"
    doubts 'from [1, 2,500]' "'2,500' could be one number or two keys"
    doubts '+5 −8' "'−8' could be a negative key or a delete"
    gives '[2 12 500 750]' '2, 500 12, 750'
    gives '[100 200 300]' '100,200,300 search 100 200'
    gives '[0 1 2 30 500]' '2,500 1,30,0'
    gives '[-8 1 5]' '1, 005 -8'
}

test_a_dash_between_keys_needs_words_piped_in() {
    refuses 2 "the '-' between '10' and '20' stands for standard input" -x 4 10 - 20 </dev/null
    says 1..9
    cleanly -x 4 10 - delete 10 </dev/null
}

test_standard_input_is_decoded_as_files_are() {
    printf '\377\376A\000 \000\100\256\r\000\n\000=\330\000\336' | cleanly -x 9 - --last
    holds out '[A 김 😀]'
    printf '\376\377\0001\000 \377\022' | cleanly -x 9 - --last
    holds out '[1 2]'
    printf '\377\376A\000B' | refuses 2 'ends in the middle of a character' -x 9 -
    printf '\377\376A\000=\330' | refuses 2 'is not UTF-8' -x 9 -
    printf 'M\374ller' | refuses 2 "'M\\xFCller' is not UTF-8" -x 9 -
    printf '"\261\350 A"' | refuses 2 'is not UTF-8' -x 9 -
    gives '[1]' "$(printf '1 # M\374ller')"
}
