# shellcheck shell=sh
# Commands that could destroy data by mistake: -c over a file, and -d or --salvage on a damaged index.

test_create_keeps_a_file_that_is_no_index() {
    cp "$DATA/sample/input.csv" input.csv
    exits 0 bptree -c input.csv 5
    holds err 'bptree: input.csv: was not an index, so it is kept as input.csv.bptree-old'
    holds input.csv 5
    cmp input.csv.bptree-old "$DATA/sample/input.csv"
}

test_create_again_and_again_keeps_the_last_full_index() {
    : >index
    cleanly -c index 5
    cleanly -c index 4 --rules btree
    cleanly -c index 5
    [ ! -e index.bptree-old ]
    for round in 1 2 3; do
        echo "$round,0" | cleanly -i index -
        cleanly -c index 5
        cleanly -c index 5
        holds index 5
        holds index.bptree-old 5 "1 1 $round,0 "
    done
    echo 9,9 | cleanly -i index -
    holds index.bptree-old 5 '1 1 3,0 '
    no_temporary_file
}

test_create_keeps_a_damaged_index_with_no_note() {
    for edit in '3s/12,/x/' '1s/.*/?/' '1s/$/ knuth/'; do
        sed "$edit" "$DATA/sample/left-first-5.deleted" | tee before >index
        cleanly -c index 5
        cmp before index.bptree-old
    done
}

# A run that was killed halfway leaves one file under both names.
test_create_after_a_killed_create() {
    use_sample
    ln index index.bptree-old
    cleanly -c index 5
    holds index 5
    cmp index.bptree-old "$DATA/sample/left-first-5.deleted"
    no_temporary_file
}

test_create_keeps_the_file_that_a_link_leads_to() {
    skip_on_windows "the links that ln makes are not those of Windows"
    mkdir folder
    echo notes >folder/file
    echo other >other
    ln -s folder/file link
    ln -s ../other folder/file.bptree-old
    exits 0 bptree -c link 5
    says 'kept as folder/file.bptree-old'
    [ -L link ]
    holds folder/file 5
    holds folder/file.bptree-old notes
    holds other other
    ln -sf other other.bptree-old
    cleanly -c other 5 -q
    holds other.bptree-old other
}

test_create_keeps_a_file_with_the_longest_name() {
    name=$(printf '%0244d' 0)
    for file in "$name" "${name}0"; do
        echo "notes ${#file}" >"$file"
        exits 0 bptree -c "$file" 5
        holds "$(tr -d '\r' <err | sed 's/.*kept as //')" "notes ${#file}"
    done
    [ -e "$name.bptree-old" ]
}

test_create_changes_nothing_if_it_cannot_keep_the_file() {
    use_sample
    mkdir index.bptree-old
    refuses 1 'cannot keep it under the ending .bptree-old' -c index 5
    cmp index "$DATA/sample/left-first-5.deleted"
    no_temporary_file
}

# Leaves a classic B-tree in `sound`, the same without its rules in `index`, and keys to delete.
lose_the_rules() {
    make_index 5 3000 --rules btree
    mv index sound
    sed '1s/ btree//' sound | tee before >index
    cut -d, -f1 rows >many
    head -n 1 sorted | cut -d, -f1 >few
    echo -7 >absent
}

refuses_to_delete() {
    refuses 1 'index:1: nothing was deleted' -d index "$@"
    says "make line 1 '5 btree'"
    says "make it '5 left-first,separators=kept'"
    cmp index before
    no_temporary_file
}

test_a_delete_is_refused_on_a_classic_tree_that_lost_its_rules() {
    lose_the_rules
    for BPTREE_IN_PLACE_ABOVE in 0 1000000; do
        export BPTREE_IN_PLACE_ABOVE
        for keys in few many absent; do refuses_to_delete "$keys"; done
        refuses_to_delete few --trace
        refuses_to_delete few --trace --format html
        refuses_to_delete few --trace -o trace
        [ ! -e trace ]
    done
}

test_either_line_one_lets_the_delete_go_on() {
    lose_the_rules
    sed '1s/.*/5 btree/' before >index
    cleanly -d index few
    sed 1d sorted >expected
    bptree -r index min max | cmp - expected
    sed '1s/.*/5 left-first,separators=kept/' before >index
    bptree -r index min max | sed 1d >expected
    cleanly -d index few
    bptree -r index min max | cmp - expected
}

test_one_separator_may_be_stale_but_not_two() {
    printf '5\n0 1 5,0 \n1 3 1,0 2,0 3,0 \n1 2 6,0 7,0 \n' >index
    echo 1 | exits 0 bptree -d index -
    says 'dropped the stale separator 5'
    holds index 5 '0 1 6,0 ' '1 2 2,0 3,0 ' '1 2 6,0 7,0 '
    printf '5\n0 2 5,0 8,0 \n1 3 1,0 2,0 3,0 \n1 2 6,0 7,0 \n1 2 9,0 10,0 \n' | tee before >index
    echo 1 | refuses_to_delete -
    sed '1s/$/ right-first/' before >index
    echo 1 | cleanly -d index -
}

test_an_insert_and_a_salvage_tell_of_lost_rules() {
    lose_the_rules
    exits 1 bptree --salvage index -q
    says "make line 1 '5 btree'"
    bptree -r index min max | cmp - out
    echo -7,1 | exits 0 bptree -i index -
    says 'a delete would be refused'
}

refuses_to_insert() {
    exits 1 bptree -i index "$@"
    says 'index:1: nothing was inserted'
    says "make line 1 '$(head -n 1 before) btree'"
    cmp index before
    no_temporary_file
}

# After enough new leaves, the file would no longer look like a classic B-tree.
test_an_insert_that_could_hide_lost_rules_is_refused() {
    lose_the_rules
    awk 'BEGIN { for (key = 1; key <= 5000; key++) print -key ",0" }' >new
    for BPTREE_IN_PLACE_ABOVE in 0 1000000; do
        export BPTREE_IN_PLACE_ABOVE
        refuses_to_insert new
        refuses_to_insert new --on-duplicate replace
    done
    refuses_to_insert new --trace -o trace
    [ ! -e trace ]
    bptree -r index min max | exits 0 bptree -i index -
}

# Five separators and six leaves still look classic as four and seven, but not as three and eight.
test_the_most_pairs_that_lost_rules_can_take() {
    printf '%s\n' 6 '0 5 10,0 20,0 30,0 40,0 50,0 ' '1 2 1,0 2,0 ' '1 2 11,0 12,0 ' \
        '1 2 21,0 22,0 ' '1 2 31,0 32,0 ' '1 2 41,0 42,0 ' '1 2 51,0 52,0 ' >before
    for BPTREE_IN_PLACE_ABOVE in 0 1000000; do
        export BPTREE_IN_PLACE_ABOVE
        cp before index
        printf '3,0\n4,0\n' | refuses_to_insert -
        printf '3,0\n3,0\n' | exits 0 bptree -i index -
        says 'a delete would be refused'
    done
}

# A save would name that layout's rules on line 1, and so hide that they were lost.
test_any_insert_is_refused_if_numbered_nodes_look_classic() {
    # shellcheck disable=SC2016 # the layout's own dollar signs
    printf '%s\n' 5 '$ 0 1 / 10 0 / 20 0 / 30 0 / 40 0 / ' '$ 1 2 / 1 0 / 2 0 / ' \
        '$ 1 3 / 11 0 / 12 0 / ' '$ 1 4 / 21 0 / 22 0 / ' '$ 1 5 / 31 0 / 32 0 / ' \
        '$ 1 6 / 41 0 / 42 0 / ' '@ 2 3 4 5 6' | tee before >index
    echo 3,0 | refuses_to_insert -
    echo 2,0 | exits 0 bptree -i index -
    cmp index before
}

test_a_salvage_fails_wherever_the_file_is_cut() {
    make_index 5 3000
    cleanly --salvage index
    cmp out sorted
    for lines in 2 300 $(($(wc -l <index) - 1)); do
        head -n "$lines" index >part
        exits 1 bptree --salvage part -q
        says "$(($(wc -l <out))) pair"
        says 'others may be lost'
        if grep -vxFf sorted out; then fail 'these pairs were never in the index'; fi
    done
}
