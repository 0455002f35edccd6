# shellcheck shell=sh
# The names of rules and their settings: line 1, and the words of a trace.

# spells RULES LINE: -c at degree 6 writes that line 1.
spells() {
    cleanly -c index 6 --rules "$1"
    holds index "$2"
}

test_line_one_has_only_what_differs_from_the_name() {
    spells left-first,leaf-split=0,equal=right 6
    spells btree,branch-split=-1 '6 btree'
    spells clrs,replace=predecessor '6 clrs'
    spells btree,replace=successor,branch-split=0 '6 btree,branch-split=0,replace=successor'
    spells left-first,separators=kept,leaf-split=1 '6 left-first,leaf-split=1,separators=kept'
    spells silberschatz,leaf-split=0,leaf-split=1,separators=renewed '6 silberschatz,separators=renewed'
    all=branch-split=-1,leaf-least=0,leaf-refill=mr-ml-br-bl,branch-refill=br-ml-mr-bl,separators=kept,equal=left
    spells "right-first,$all,leaf-split=1" "6 right-first,leaf-split=1,$all"
    cleanly --stats index
    says "rules: right-first,leaf-split=1,$all" out
}

test_wrong_rules_are_refused_with_the_reason() {
    refuses 2 "'depth' is not a setting; they are leaf-split, " -c index 5 --rules btree,depth=1
    refuses 2 "'' is not a setting" -c index 5 --rules btree,
    refuses 2 'a name comes before any setting' -c index 5 --rules equal=left
    refuses 2 "leaf-split must be -1|0|1|2, not '3'" -c index 5 --rules left-first,leaf-split=3
    refuses 2 "equal must be right|left, not ''" -c index 5 --rules left-first,equal
    for order in bl-br-ml bl-bl-ml-mr bl-br-ml-mr-bl bl-br-ml-; do
        refuses 2 'or those four in another order' -c index 5 --rules "btree,leaf-refill=$order"
    done
    refuses 2 'would split a leaf into 4 and 2 pairs' -c index 6 --rules elmasri,leaf-split=2
    refuses 2 'would split a leaf into 2 and 4 pairs' -c index 6 --rules elmasri,leaf-split=-1
    for setting in leaf-split=0 leaf-least=-1 separators=kept equal=left; do
        refuses 2 'usfca-btree is a classic B-tree' -c index 5 --rules "usfca-btree,$setting"
    done
    refuses 2 'replace is a setting of classic B-trees, and elmasri is a B+ tree' \
        -c index 5 --rules elmasri,replace=predecessor
    refuses 2 "replace must be predecessor|successor, not 'right'" -c index 5 --rules btree,replace=right
    refuses 2 'clrs needs an even degree' -c index 5 --rules clrs
    [ ! -e index ]
    echo 5 clrs >index
    refuses 1 'index:1: not an index' -s index 1
    says 'needs an even degree'
}

test_a_kept_separator_is_no_fault_and_no_pair() {
    bptree -c index 3 --rules ramakrishnan
    printf '%s\n' 1,10 2,20 3,30 | bptree -i index -
    echo 2 | cleanly -d index - --trace
    says '  separator 2 stays: [2]' out
    holds index '3 ramakrishnan' '0 1 2,20 ' '1 1 1,10 ' '1 1 3,30 '
    cleanly --check index
    sed '$d' index >damaged
    exits 1 bptree --salvage damaged
    holds out 1,10
    sed '1s/nan/nam/' index >nameless
    exits 1 bptree --salvage nameless
    says '1 pair came from the copies in non-leaf nodes, which can outlive a delete'
}

test_an_equal_key_on_the_left() {
    printf '3 elmasri\n0 1 5,50 \n1 2 2,20 5,50 \n1 1 9,90 \n' >index
    cleanly --draw index --key 5
    holds out '   *[5]' '   +-+--+' '*[2 5] [9]' 'key 5: value 50'
    echo 5,55 | cleanly -i index - --on-duplicate replace
    holds index '3 elmasri' '0 1 5,55 ' '1 2 2,20 5,55 ' '1 1 9,90 '
    sed '4s/9,90/5,90/' index >damaged
    exits 1 bptree --check damaged
    says 'a key equal to a separator belongs on its left' out
    sed '3s/.*/?/' index >damaged
    exits 1 bptree --salvage damaged
    holds out 5,55 9,90
    sed '3s/5,55/4,40/; 4s/1 9,90/2 8,80 9,90/' index >stale
    exits 0 bptree --check stale
    says 'the greatest pair to its left'
    exits 0 bptree --salvage stale
    holds out 2,20 4,40 8,80 9,90
}

test_a_leaf_may_need_more_keys_than_a_branch() {
    printf '4 silberschatz\n0 1 5,50 \n1 1 2,20 \n1 2 5,50 9,90 \n' >index
    exits 1 bptree --check index
    says 'index:3: underflow: the node has 1 key, but at degree 4 any leaf but the root holds at least 2' out
}

test_a_trace_on_the_way_down() {
    printf '4 clrs\n1 3 1,0 2,0 3,0 \n' >index
    printf '%s\n' 2,0 4,0 | cleanly -i index - --trace -q
    holds out 'insert 2,0' '  reach the leaf [1 2 3]' '  the key is a duplicate: its value 0 stays' \
        'insert 4,0' '  split the full leaf into [1] and [3], move 2 up' '  new root [2]: height 2' \
        '  enter the non-leaf node [2]' '  enter the leaf [3]' '  put 4 into the leaf: [3 4]'
    printf '%s\n' 1 3 | cleanly -d index - --trace
    holds out 'delete 1' '  enter the non-leaf node [2]' \
        '  the leaf [1] is next, and has no key to spare' \
        '  borrow from the right sibling, rotating through the parent: [1 2] and [4]' \
        '  separator 2 becomes 3: [3]' '  enter the leaf [1 2]' '  take 1 out of the leaf: [2]' \
        'delete 3' '  enter the non-leaf node [3]' \
        '  merge the two children of 3 around it: [2 3 4], parent []' \
        '  the empty root gives way to [2 3 4]: height 1' '  enter the leaf [2 3 4]' \
        '  take 3 out of the leaf: [2 4]'
}

test_the_successor_is_asked_first() {
    for name in btree usfca-btree clrs; do
        printf '%s\n' "4 $name,replace=successor" '0 1 3,30 ' '1 2 1,10 2,20 ' '1 2 4,40 5,50 ' >index
        echo 3 | cleanly -d index - --trace
        says '  replace 3 with its successor 4: [4]' out
        holds index "4 $name,replace=successor" '0 1 4,40 ' '1 2 1,10 2,20 ' '1 1 5,50 '
        # The right leaf has none to spare now. Only usfca-btree takes its pair all the same.
        echo 4 | cleanly -d index - --trace
        case $name in
        usfca-btree) says '  replace 4 with its successor 5: [5]' out ;;
        *) says '  replace 4 with its predecessor 2: [2]' out ;;
        esac
    done
}

test_a_trace_under_any_name_gives_the_same_tree() {
    for deleted in "$DATA"/rules/*-4.deleted; do
        cleanly -c index 4 --rules "$(basename "$deleted" -4.deleted)"
        bptree -i index "$DATA/rules/input.csv" --trace -q >out
        bptree -d index "$DATA/rules/delete.csv" --trace -q >out
        cmp index "$deleted"
    done
}

test_a_trace_tells_each_row_in_a_wide_leaf() {
    bptree -c index 1000
    printf '%s\n' 2,0 1,0 | cleanly -i index - --trace
    says '  put 1 into the leaf: [1 2]' out
}

test_a_trace_under_clrs_shows_an_insert_that_splits_nothing() {
    bptree -c index 4 --rules clrs
    printf '1,1\n2,2\n3,3\n4,4\n' | bptree -i index -
    echo 0,0 | cleanly -i index - --trace
    holds out 'insert 0,0' '  enter the non-leaf node [2]' '  enter the leaf [1]' '  put 0 into the leaf: [0 1]'
}

test_unknown_rules_may_need_a_newer_release() {
    for rules in knuth left-first,fill=2 btree,replace=either; do
        for body in '' '1 1 1,10 '; do
            printf '5 %s\n%s' "$rules" "$body" >index
            refuses 1 'may need a newer release' -s index 1
            lacks salvage
            lacks export
        done
        exits 1 bptree --salvage index
        holds out 1,10
    done
    for rules in 50 'left-f!rst' Btree clrs; do
        printf '5 %s\n1 1 1,10 \n' "$rules" >index
        refuses 1 --salvage -s index 1
        lacks newer
    done
}
