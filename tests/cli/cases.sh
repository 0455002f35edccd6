# shellcheck shell=sh
# The worked examples, the other layouts, and every format version that has been released.

check_cases() {
    for inserted in "$DATA/$1"/*.inserted; do
        name=$(basename "$inserted" .inserted)
        cleanly -c index "${name##*-}" --rules "${name%-*}"
        exits 0 bptree -i index "$DATA/$1/input.csv"
        cmp index "$inserted"
        holds out
        exits 0 bptree -d index "$DATA/$1/delete.csv"
        cmp index "$DATA/$1/$name.deleted"
        holds out
    done
}

test_sample_to_the_byte() {
    check_cases sample
}

test_rules_to_the_byte() {
    check_cases rules
}

test_the_five_commands() {
    bptree -c index 9
    cleanly -c index 5
    holds index 5
    cleanly -s index 1
    holds out 'NOT FOUND'
    cleanly -i index "$DATA/sample/input.csv"
    cleanly -d index - <"$DATA/sample/delete.csv"
    cleanly -s index 100
    holds out 40,84 2345412
    cleanly -s index 43
    holds out 40,84 'NOT FOUND'
    cleanly -r index 12 84
    holds out 12,5436324 40,564353 68,97321 84,431142
    exits 0 bptree -r index 84 12
    says 'START is above END'
    holds out
}

test_btree_search_stops_at_the_key() {
    for BPTREE_IN_PLACE_ABOVE in 0 1000000; do
        export BPTREE_IN_PLACE_ABOVE
        cleanly -s "$DATA/rules/btree-4.deleted" 79 21 23
        holds out 200 79 8 200 79 -1,26 22 46 200 79 -1,26 22 'NOT FOUND'
    done
}

test_every_format_version_opens_whole() {
    for fixture in "$DATA"/formats/*.dat; do
        cleanly -r "$fixture" min max
        cmp out "$DATA/formats/pairs.csv"
        cat "$fixture" >index
        cleanly -d index "$DATA/formats/pairs.csv" --quiet
        head -n 1 "$fixture" | cmp - index
    done
}

test_numbered_nodes() {
    sed 's/ /   /g' "$DATA/layouts/numbered-nodes.dat" | awk '{ printf "%s\r\n", $0 }' >spaced
    for layout in "$DATA/layouts/numbered-nodes.dat" spaced; do
        cat "$layout" >index
        cleanly -s index 43
        holds out 26 40,68 41 5435645
        echo 43,1 | exits 0 bptree -i index - --on-duplicate replace
        says 'converted from the numbered-nodes layout'
        echo 43,5435645 | cleanly -i index - --on-duplicate replace
        sed '1s/$/ merge-split/' "$DATA/sample/left-first-3.inserted" | cmp - index
    done
}

test_empty_numbered_trees() {
    for body in '@' '$ 0 1 / \n@ 1'; do
        printf '3\n%b\n' "$body" >index
        cleanly --check index
        holds out 'ok: 0 pairs, height 0'
    done
}

test_command_log() {
    cat "$DATA/layouts/command-log.dat" >index
    cleanly -s index 100
    holds out 40,84 2345412
    printf 'i  12 1\r\ni 13 1\r\n' >>index
    echo 13 | exits 0 bptree -d index -
    says 'index:25: the log inserts 1 duplicate key, the first being 12'
    says 'converted from the command-log layout'
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_stale_separators() {
    cat "$DATA/layouts/stale-separator.dat" >index
    cleanly -s index 5
    holds out 5 'NOT FOUND'
    echo 6,60 | cleanly -i index -
    holds index 3 '0 2 5,50 7,70 ' '1 1 2,20 ' '1 1 6,60 ' '1 2 7,70 9,90 '
    echo 9 | cleanly -d index - --trace
    says 'stale separator 5 becomes 6' out
    holds index 3 '0 2 6,60 7,70 ' '1 1 2,20 ' '1 1 6,60 ' '1 1 7,70 '
}

test_lenient_reading() {
    for text in '\357\273\2773\r\n1 2 1,10 2,20\r\n\r\n \n' '3\n1 2 1,10 2,20 ' '3 left-first \n1 2 1,10 2,20\n'; do
        # shellcheck disable=SC2059 # the text is the format
        printf "$text" >index
        cleanly -r index min max
        holds out 1,10 2,20
    done
    printf 3 >index
    echo 1,10 | cleanly -i index -
    holds index 3 '1 1 1,10 '
}
