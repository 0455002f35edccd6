# shellcheck shell=sh
# The words of -x: what people paste is read, and what has two readings is refused or noted.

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
    gives '[-5 -3 4 7 12]' '−5 → –3 -> +4，007、１２'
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

test_doubtful_names_get_a_note() {
    exits 0 bptree -x 4 A B C delte B
    says "'delte' is taken for a key"
    exits 0 bptree -x 4 Adams 'El Said'
    says "'El Said' is two keys"
    exits 0 bptree -x 4 '"10" "9"' --last
    says "'10' is a name, not an integer"
    holds out '["10" "9"]'
    exits 0 bptree -x 4 50% 100% --last
    says "'50%' is a name, not an integer"
    holds out '[100% 50%]'
    exits 0 bptree -x 4 keys.txt
    says "'keys.txt' is taken for a key; to read a file"
    exits 0 bptree -x 4 A delete gone.CSV
    says "'gone.CSV' is taken for a key; to read a file"
    exits 0 bptree -x 4 Kim Lee Remove Kim
    says "'Remove' is taken for a key"
    cleanly -x 4 'A B' orange 'Kim,Lee' '"add"' '"a.txt"' B-tree ,-x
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
