# shellcheck shell=sh
# The options of -s and -r, and --stats.

test_path_styles() {
    index=$DATA/sample/left-first-3.deleted
    cleanly -s "$index" 12 13 --path lines --separator ', '
    holds out '40, 86' 12 5436324 '40, 86' 12 'NOT FOUND'
    cleanly -s "$index" 12 --path inline
    holds out 40,86,12 5436324
    cleanly -s "$index" 12 13 --path found --not-found -1
    holds out 40,86 12 5436324 -1
    cleanly -s "$index" 12 13 --path none --not-found ''
    holds out 5436324 ''
    printf '5\n1 1 7,70 \n' >index
    cleanly -s index 7 --path inline
    holds out '' 70
}

check_range_options() {
    cleanly -r index min 41 --reverse --limit 1
    holds out 40,564353
    cleanly -r index 41 max --limit 2 --separator ' => '
    holds out '68 => 97321' '84 => 431142'
    cleanly -r index 12 68 --reverse --separator ''
    holds out 6897321 40564353 125436324
    cleanly -r index min max --limit 0
    holds out
    cleanly -r index 12 max --count
    holds out 6
    cleanly -r index 12 max --count --limit 4
    holds out 4
    cleanly -r index max min --count -q
    holds out 0
    for options in '13 39' '84 12 -q' 'min max --limit 0' '13 39 --reverse --limit 5'; do
        # shellcheck disable=SC2086 # several words
        cleanly -r index $options --empty 'NOT FOUND'
        holds out 'NOT FOUND'
    done
    cleanly -r index 12 39 --empty none
    holds out 12,5436324
    cleanly -r index 12 39 --empty none --limit 1
    holds out 12,5436324
    cleanly -r index 13 39 --empty none --count
    holds out 0
}

test_range_options_by_both_ways() {
    use_sample
    check_range_options
    export BPTREE_IN_PLACE_ABOVE=0
    check_range_options
}

# Far more than any buffer has to spare, so that too little room for them cannot pass unseen.
test_a_long_separator_and_a_long_word_for_absence() {
    make_index 40 1000
    long=$(awk 'BEGIN { while (n++ < 1000) printf "<-%06d->", n }')
    for above in 0 1000000; do
        export BPTREE_IN_PLACE_ABOVE=$above
        for question in '-r index min max' '-r index min max --reverse --limit 500' \
            '-s index -1 -2 -3' '-s index -1 -2 -3 --path inline'; do
            # shellcheck disable=SC2086 # several words
            bptree $question | awk -F , -v OFS="$long" '/,/ { $1 = $1 } { print }' >expected
            # shellcheck disable=SC2086 # several words
            cleanly $question --separator "$long"
            cmp out expected
        done
        cleanly -s index -1 -2 --path none --not-found "$long"
        holds out "$long" "$long"
    done
}

test_stats() {
    use_sample
    cleanly --stats index
    holds out 'degree: 5' 'rules: left-first' 'pairs: 7' 'height: 2' 'leaves: 3' 'nodes: 4' \
        'min: 11' 'max: 100' 'fill: 0.562' 'bytes: 114'
    bptree -c index 3 --rules btree
    cleanly --stats index --json
    holds out '{"degree": 3, "rules": "btree", "pairs": 0, "height": 0, "leaves": 0, "nodes": 0, "min": null, "max": null, "fill": 0.000, "bytes": 8}'
    cleanly --stats "$DATA/rules/btree-4.deleted"
    says "pairs: $(bptree -r "$DATA/rules/btree-4.deleted" min max --count)" out
}
