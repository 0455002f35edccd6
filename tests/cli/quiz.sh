# shellcheck shell=sh
# A quiz's seeds and options, and --explain.

test_a_seed_stands_for_its_words() {
    cleanly -x 4 --rules silberschatz --quiz 1 --format brackets
    holds out 'from [45 60 79] / [15 20 21] [45 59] [60 61 76] [79 87] insert 64 delete 45 61'
    mv out words
    cleanly -x 4 --rules silberschatz --quiz 9223372036854775807 --format brackets
    if cmp -s out words; then fail 'the seed makes no difference'; fi
    exits 0 bptree -x 4 --quiz 1 --format svg
    says 'only the tree'
}

trees_of() {
    bptree -x 3 --rules btree --quiz "$1" --solution --format brackets | grep -o '\[.*'
}

# The quiz of seed 2 comes back to an earlier tree, so it only says how long the others are.
test_a_class_gets_quizzes_of_equal_length_that_never_come_back() {
    length=$(trees_of 2 | wc -l)
    for seed in $(seq 2 14); do
        trees_of "$seed" >trees
        if [ "$(wc -l <trees)" -eq "$length" ] && [ -z "$(sort trees | uniq -d)" ]; then
            echo "# Seed: $seed"
        fi
    done >expected
    cleanly -x 3 --rules btree --quiz 2 --sheets "$(grep -c . expected)" --format brackets
    grep Seed out | diff expected -
    if grep -qx '# Seed: 2' out; then fail 'that quiz comes back'; fi
}

test_wrong_uses_of_quiz() {
    refuses 2 'as in: bptree -x 4 --quiz 1' -x 4 --quiz -1
    refuses 2 'as in: bptree -x 4 --quiz 1' -x 4 --quiz --last
    refuses 2 'at most 9' -x 10 --leaf-keys 4 --quiz 1
    refuses 2 'at most 9' -x 4 --leaf-keys 10 --quiz 1
    refuses 2 'to solve it, add --solution' -x 4 --quiz 1 expect '[1]'
    for option in --trace --last --midway --load=2; do
        refuses 2 'does not go with --quiz' -x 4 --quiz 1 "$option"
    done
    refuses 2 'is missing DEGREE' -x --quiz 1
    refuses 2 '--sheets needs --quiz' -x 4 1 --sheets 2
    refuses 2 '--solution needs --quiz' -x 4 1 --solution
    for count in 0 501 many; do refuses 2 'from 1 to 500' -x 4 --quiz 1 --sheets "$count"; done
    refuses 1 'too few of the seeds' -x 4 --quiz 9223372036854775807 --sheets 2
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

# sized 'SIZES [OPTION...]' 'DEGREE [OPTION...]': both are explained alike, apart from the sums.
sized() {
    # shellcheck disable=SC2086 # they are lists of arguments
    cleanly --explain $1
    # shellcheck disable=SC2086
    bptree --explain $2 >expected
    sed -n '/^How to work on/,$p' out | diff expected -
}

test_explain_from_sizes() {
    sized block=512,key=9,pointer=6,record=7 '34 --leaf-keys 31'
    for part in 'p*6 + (p-1)*9 <= 512' 'p is 34, which takes 501' 'n*(9 + 7) + 6 <= 512' \
        'n is 31, which takes 502'; do says "$part" out; done
    sized 'record=7,POINTER=6,key=9,block=512 --rules btree' '24 --rules btree'
    says 'p*6 + (p-1)*(9 + 7) <= 512' out
    sized 'block=511,key=9,pointer=6,record=7 --rules btree' '23 --rules btree'
    sized 'block=511,key=9,pointer=6,record=7 --rules clrs' '22 --rules clrs'
    says 'even degree, so it is 22' out
    sized block=501,key=9,pointer=6,record=7 '34 --leaf-keys 30'
    sized block=500,key=9,pointer=6 33
    sized 'block=512,key=9,pointer=6 --leaf-keys 5' '34 --leaf-keys 5'
    says 'holds 5 keys instead' out
    sized block=5,key=1,pointer=1 3
    sized block=131071,key=1,pointer=1 65536
    cleanly --explain block=500,key=9,pointer=6 --json
    bptree --explain 33 --json | diff - out
}

test_wrong_sizes() {
    refuses 2 'too small' --explain block=4,key=1,pointer=1
    refuses 2 'too small' --explain block=9,key=1,pointer=1,record=4
    refuses 2 'too small' --explain block=1,key=4294967295,pointer=4294967295
    refuses 2 'too large' --explain block=131073,key=1,pointer=1
    refuses 2 "'pointer' is missing" --explain block=512,key=9
    refuses 2 "'key' is given twice" --explain block=512,key=9,key=9
    refuses 2 "'page=512' is none of the sizes" --explain page=512,key=9,pointer=6
    refuses 2 '4 KiB is 4096' --explain block=4K,key=9,pointer=6
    refuses 2 'key must be a whole number from 1' --explain block=512,key=0,pointer=6
    refuses 2 'DEGREE must be' -x block=512,key=9,pointer=6 1
}
