# shellcheck shell=sh
# -i and -d: their input, their notes, their options and their trace.

test_files_as_programs_save_them() {
    for saved in "$DATA"/saved/input-*; do
        bptree -c index 5
        # shellcheck disable=SC2002 # a pipe is the point
        cat "$saved" | bptree -i index -
        cmp index "$DATA/sample/left-first-5.inserted"
    done
    for saved in "$DATA"/saved/delete-*; do
        cat "$DATA/sample/left-first-5.inserted" >index
        bptree -s index --keys "$saved" --path none >out
        holds out 1290832 84382 57455 87632 63485 5435645 984796 2132
        bptree -d index "$saved"
        cmp index "$DATA/sample/left-first-5.deleted"
    done
}

test_a_bad_row_changes_nothing() {
    use_sample
    printf '1,1\n2,\033[2J\n' >rows
    refuses 1 "bptree: rows:2: the value '\\x1B[2J' is not a number" -i index rows
    printf '11\n1.5\n' | refuses 1 'standard input:2: the key' -d index -
    echo 1O,5 | refuses 1 "the key '1O' is not a number" -i index -
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_one_note_of_each_kind() {
    use_sample
    printf 'key,value\n1,1\n\n12,0\n1,2\n' >rows
    exits 0 bptree -i index rows
    holds err 'bptree: rows:4: skipped 2 duplicate keys, the first being 12; the earlier value stands'
    cleanly -s index 1 12 --path none
    holds out 1 5436324
    printf '1,1\n2,2\n' | exits 0 bptree -d index -
    holds err 'bptree: standard input:2: skipped 1 absent key, the first being 2'
    cleanly -i index rows -q
}

test_skipping_bad_rows() {
    bptree -c index 5
    awk 'BEGIN { for (n = 1; n <= 12; n++) print n "," n "\n" n ",x" }' >rows
    exits 0 bptree -i index rows --skip-bad-rows
    says 'rows:20: the value'
    lacks 'rows:22:'
    says 'skipped 12 bad rows'
    cleanly -r index min max --count
    holds out 12
}

test_a_run_that_changes_nothing_leaves_the_file() {
    use_sample
    ln index same
    echo 12,0 | bptree -i index -
    echo 12,5436324 | bptree -i index - --on-duplicate replace
    echo 13 | bptree -d index -
    echo key,value | bptree -i index -
    : >empty
    cleanly -i index empty
    [ -n "$(find index -links 2)" ]
}

test_on_duplicate() {
    use_sample
    printf '1,1\n40,7\n1,2\n40,8\n' >rows
    refuses 1 'rows:2: the key 40 is a duplicate' -i index rows --on-duplicate error
    cmp index "$DATA/sample/left-first-5.deleted"
    cleanly -i index rows --on-duplicate replace
    holds index 5 '0 2 40,8 84,431142 ' '1 3 1,2 11,2345423 12,5436324 ' '1 2 40,8 68,97321 ' \
        '1 3 84,431142 86,67945 100,2345412 '
}

test_a_replaced_value_is_saved_wherever_its_row_stands() {
    for rows in '11,7 12,5436324 68,97321' '12,5436324 11,7 68,97321' '12,5436324 68,97321 11,7'; do
        for above in 0 1000000; do
            use_sample
            echo "$rows" | tr ' ' '\n' >rows
            BPTREE_IN_PLACE_ABOVE=$above bptree -i index rows --on-duplicate replace
            cleanly -s index 11 --path none
            holds out 7
        done
    done
}

# The last line is far from the change, so it is one that a save in place would only copy.
test_a_save_ends_the_last_line() {
    make_index 5 300
    cp index sound
    echo -1,1 >row
    head -n 1 sorted | cut -d, -f1 >key
    for change in '-i row' '-d key'; do
        cp sound expected
        bptree "${change% *}" expected "${change#* }"
        for above in 0 1000000; do
            printf %s "$(cat sound)" >index
            BPTREE_IN_PLACE_ABOVE=$above bptree "${change% *}" index "${change#* }"
            cmp index expected
        done
    done
}

test_a_range_piped_into_a_delete() {
    use_sample
    bptree -r index 12 86 | bptree -d index -
    holds index 5 '1 2 11,2345423 100,2345412 '
}

test_trace_of_inserts() {
    bptree -c index 3
    printf '%s\n' 1,10 2,20 3,30 3,0 | cleanly -i index - --trace -q
    holds out 'insert 1,10' '  new root [1]: height 1' \
        'insert 2,20' '  reach the leaf [1]' '  put 2 into the leaf: [1 2]' \
        'insert 3,30' '  reach the leaf [1 2]' '  put 3 into the leaf: [1 2 3]' \
        '  overflow: split the leaf into [1] and [2 3], copy 2 up' '  new root [2]: height 2' \
        'insert 3,0' '  reach the leaf [2 3] by way of [2]' \
        '  the key is a duplicate: its value 30 stays'
    printf '%s\n' 4,40 5,50 3,0 | cleanly -i index - --trace --on-duplicate replace
    says '  put 4 into the parent: [2 3 4]' out
    says '  overflow: split the non-leaf node into [2] and [4], move 3 up' out
    says 'its value 30 is replaced' out
}

test_trace_of_deletes() {
    printf '3\n0 1 2,0 \n1 1 1,0 \n1 2 2,0 3,0 \n' >index
    printf '%s\n' 1 9 3 2 | cleanly -d index - --trace -q
    holds out 'delete 1' '  reach the leaf [1] by way of [2]' '  take 1 out of the leaf: []' \
        '  underflow: the leaf [] needs 1 key' '  borrow from the right sibling: [2] and [3]' \
        '  separator 2 becomes 3: [3]' \
        'delete 9' '  reach the leaf [3] by way of [3]' '  the key is absent: nothing changes' \
        'delete 3' '  reach the leaf [3] by way of [3]' '  take 3 out of the leaf: []' \
        '  underflow: the leaf [] needs 1 key' \
        '  merge with the left sibling, dropping the separator 3: [2], parent []' \
        '  the empty root gives way to [2]: height 1' \
        'delete 2' '  reach the leaf [2]' '  take 2 out of the leaf: []' \
        '  the tree is empty: height 0'
}

test_a_trace_does_not_change_the_tree() {
    for rules in left-first right-first merge-split btree; do
        bptree -c index 4 --rules "$rules"
        bptree -i index "$DATA/rules/input.csv" --trace >>trace
        bptree -d index "$DATA/rules/delete.csv" --trace >>trace
        cmp index "$DATA/rules/$rules-4.deleted"
    done
    for step in 'rotating through the parent' 'pulling down the separator' 'split again' \
        'and merge its two children' 'reach the non-leaf node' 'its predecessor' 'its successor'; do
        says "$step" trace
    done
}

test_a_trace_reads_the_whole_of_a_large_index() {
    make_index 4 40
    cp index sound
    head -n 1 sorted >row
    for format in text html; do
        cp sound index
        bptree -d index row -q --trace --format "$format" >expected
        cp sound index
        BPTREE_IN_PLACE_ABOVE=0 bptree -d index row -q --trace --format "$format" >out
        cmp out expected
    done
    awk '{ print } NR == 5 { getline; print "1 1 x " }' sound >index
    tail -n 1 sorted >row
    export BPTREE_IN_PLACE_ABOVE=0
    refuses 1 'index:6: ' -d index row -q --trace
}

# The duplicate waits among rows that are held back while the next file is read.
test_a_duplicate_is_named_before_a_later_bad_row() {
    make_index 5 30000
    cp index before
    head -n 200 rows >again
    printf '1,1\n2,x\n' >bad
    refuses 1 'again:1: the key' -i index again bad --on-duplicate error
    refuses 1 'bad:2: ' -i index again bad
    cmp index before
}
