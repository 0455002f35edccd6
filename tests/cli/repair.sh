# shellcheck shell=sh
# Damaged indexes: the error that loading gives, --check and --salvage.

# damaged SED-SCRIPT FAULT [FILE]: every reader refuses the edited file with that line and cause.
damaged() {
    sed "$1" "${3:-$DATA/sample/left-first-5.deleted}" >index
    cp index before
    exits 1 bptree --check index
    says "index:$2" out
    refuses 1 "bptree: index:$2" -s index 11
    says --salvage
    echo 1,1 | refuses 1 "bptree: index:$2" -i index -
    cmp index before
}

test_check_passes_sound_files() {
    cleanly --check "$DATA/sample/left-first-3.inserted"
    holds out 'ok: 15 pairs, height 4'
    exits 0 bptree --check "$DATA/layouts/stale-separator.dat"
    holds out 'ok: 3 pairs, height 2'
    says '1 stale separator, the first being 5'
    says 'if this is a classic B-tree'
}

test_each_fault_is_named_with_its_line() {
    damaged '3s/^1/2/' "3: expected 1 for a leaf or 0 for a non-leaf node, but found '2'"
    damaged '3s/ 2 / -2 /' '3: expected the number of keys'
    damaged '3s/12,/12;/' "3: expected a key,value pair of 64-bit integers, but found '12;5436324'"
    damaged '3s/ 2 / 3 /' '3: wrong count: the node says it has 3 keys, but lists 2'
    damaged '5s/ 3 / 2 /' '5: wrong count'
    damaged '3s/12,/10,/' '3: keys out of order'
    damaged '3s/12,/11,/' '3: duplicate key: 11'
    damaged '3s/12,/41,/' '3: key out of bounds: 41'
    damaged '4s/40,/39,/' '4: key out of bounds: 39'
    damaged '3s/.*/1 1 11,1 /' '3: underflow'
    damaged '1s/5/3/' '5: overflow'
    damaged '4s/^1/0/' '4: unequal depth'
    damaged '5d' '4: nodes are missing'
    damaged '5p' '6: this line has no place in the tree'
    damaged '3s/.*//' '3: expected 1 for a leaf'
    damaged '1s/$/ btree/' '4: key out of bounds: 40'
}

test_faults_in_the_other_layouts() {
    numbered=$DATA/layouts/numbered-nodes.dat
    damaged '9s/20 /12 /' '9: duplicate key: 12' "$numbered"
    damaged '5s/9 /10 /' '5: key out of bounds: 10' "$numbered"
    damaged '6s/3 5/3 6/' '6: the node has the number 6' "$numbered"
    damaged '6s/3 5/2 5/' '6: the node gives 2 as its parent' "$numbered"
    damaged '6s/84382/x/' '6: expected a 64-bit key and value' "$numbered"
    damaged '6s/84382/1 2/' '6: expected /' "$numbered"
    damaged '6s/3 5/x/' "6: expected a node's number" "$numbered"
    damaged '6s/^./x/' '6: expected $' "$numbered"
    damaged '9s/$/21 1 \//' '9: overflow' "$numbered"
    damaged '21s/ 19//' '21: the list of leaves is wrong' "$numbered"
    damaged '21s/$/ 20/' '21: expected no more leaves' "$numbered"
    damaged '21d' '20: the file is cut off' "$numbered"
    log=$DATA/layouts/command-log.dat
    damaged '3s/i/u/' '3: expected the command i or d' "$log"
    damaged '3s/ 84382//' '3: expected a 64-bit value, but the line ends' "$log"
    damaged '17s/26/x/' '17: expected a 64-bit key' "$log"
    damaged '17s/$/ 5/' '17: expected the end of the line' "$log"
}

test_one_cause_is_one_fault() {
    for edit in '2s/^0 2/0 1/' '7s/^1 ./1 3/' 7d 10d 30d; do
        sed "$edit" "$DATA/rules/left-first-3.inserted" >index
        exits 1 bptree --check index
        [ "$(wc -l <out)" -le 3 ] || fail "$edit:" "$(cat out)"
    done
    damaged '3s/ 2 / 9 /' '3: wrong count'
}

test_salvage_of_a_cut_file_leaves_deleted_keys_out() {
    printf '3\n0 2 5,50 8,80 \n1 1 2,20 \n1 1 7,70 \n1 2 8,80 9,9' >index
    exits 1 bptree --salvage index
    holds out 2,20 7,70 8,80
}

test_check_lists_up_to_twenty_faults() {
    sed '3s/12,/10,/; 5s/86,/x/' "$DATA/sample/left-first-5.deleted" >index
    exits 1 bptree --check index
    cut -d: -f2 out >lines
    holds lines 3 5
    sed '2,$s/^/x/' "$DATA/rules/left-first-3.inserted" >index
    exits 1 bptree --check index
    [ "$(wc -l <out)" -eq 20 ]
    says '20 faults or more'
}

test_salvage_of_a_sound_index_is_its_export() {
    for index in "$DATA"/layouts/* "$DATA"/rules/*-3.deleted; do
        exits 0 bptree --salvage "$index"
        [ "${index##*/}" = stale-separator.dat ] || holds err
        bptree -r "$index" min max | cmp - out
    done
}

test_salvage_keeps_whole_pairs_only() {
    printf '5\n0 2 40,4 84,8 \n1 2 11,1 1x,1 \n\0\0\0\n1 3 84,8 86,8 100,23' >index
    cp index before
    exits 1 bptree --salvage index
    holds out 11,1 40,4 84,8 86,8
    for line in 3 4 5; do says "index:$line: this line is lost"; done
    says '1 pair came from the copies'
    cmp index before
}

test_salvage_without_line_one_or_last_lines() {
    sed '1s/.*/?/; 5d' "$DATA/sample/left-first-5.deleted" >index
    exits 1 bptree --salvage index
    holds out 11,2345423 12,5436324 40,564353 68,97321 84,431142
    says 'index:1: this line is lost'
    says 'whole lines may be missing'
    refuses 1 'not an index' --salvage "$DATA/sample/input.csv"
}

test_salvage_of_the_other_layouts() {
    printf '3\n$ 0 1 / 5 50 / \n$ x 2 / 2 20 / \n$ 1 3 / 5 50 / 9 9' >index
    exits 1 bptree --salvage index
    holds out 2,20 5,50
    printf '3\ni 1 10\ni 2 20\nd 1\n?\ni 2 0\ni 3 3' >index
    exits 1 bptree --salvage index
    holds out 2,20
    says 'index:7: this line is lost'
}

test_salvage_passes_a_huge_line() {
    { printf '5\n'; dd if=/dev/zero bs=1048576 count=12 2>/dev/null; yes | head -n 20
        printf '1 1 7,70 \n'; } >index
    exits 1 bptree --salvage index
    holds out 7,70
    says '20 lines are lost in all'
}

test_salvage_with_cr_line_ends() {
    make_index 5 300000
    tr '\n' '\r' <index >returns
    refuses 1 'its lines end in CR alone' -s returns 1
    cleanly --salvage returns
    cmp out sorted
    { head -n 1 index; sed '1d; 1000s/^1/x/; 1000s/^0/x/' index | tr '\n' '\r'; } >mixed
    exits 1 bptree --salvage mixed
    says 'mixed:1000: this line is lost'
    [ "$(wc -l <out)" -ge 299996 ]
}

test_another_programs_layout_is_not_sent_to_salvage() {
    for body in 'ROOT 30\nLEAF 10,20 100,200\nLEAF 30 300' '0 30\n1 10,20 \n1 30,40 ' '[10,20]'; do
        printf '4\n%b\n' "$body" >index
        for command in '-s index 10' '--check index'; do
            # shellcheck disable=SC2086 # several words
            exits 1 bptree $command
            says "export it with that program's -r"
            lacks salvage
        done
    done
    printf 'order 4\nLEAF 10,20 100,200\nLEAF 30 300\n' >index
    refuses 1 "export it with that program's -r" --salvage index
    printf '4\nx 2 10,100 20,200 \n' >index
    refuses 1 --salvage -s index 10
    exits 1 bptree --salvage index
    holds out 10,100 20,200
}

# The search only passes that line, but must not be steered by it.
test_a_stray_key_on_the_way_is_a_fault() {
    awk 'BEGIN { for (key = 1; key <= 40; key++) print key ",0" }' >rows
    bptree -c sound 4
    bptree -i sound rows
    sed 's/^1 2 27,/1 2 -27,/' sound >index
    export BPTREE_IN_PLACE_ABOVE=0
    refuses 1 'key out of bounds: -27' -s index 29
}
