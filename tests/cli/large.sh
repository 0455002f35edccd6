# shellcheck shell=sh
# Indexes large enough to be read in place and worked on by threads.

test_a_million_keys_in_and_all_but_ten_thousand_out() {
    make_index 5 1000000
    make_rows shuffled 1000000 990000 >keys
    cleanly -d index keys
    awk -F, 'NR == FNR { gone[$1]; next } !($1 in gone)' keys sorted >kept
    [ "$(wc -l <kept)" -eq 10000 ]
    bptree -r index min max | cmp - kept
    bptree -s index --keys sorted --path none -q | grep -v 'NOT FOUND' >values
    cut -d, -f2 kept | cmp - values
}

test_output_does_not_depend_on_threads() {
    make_rows random 200000 >rows
    make_rows random 200000 100000 >keys
    for threads in 1 2 7; do
        bptree -c index 6
        {
            bptree -i index rows --threads "$threads"
            cat index
            bptree -s index --keys keys --threads "$threads"
            bptree -r index min max --threads "$threads"
            bptree -d index keys --threads "$threads"
            cat index
        } >"all.$threads" 2>&1
        cmp all.1 "all.$threads"
    done
}

test_in_place_under_every_set_of_rules() {
    for rules in left-first right-first merge-split btree; do
        make_index 7 100000 --rules "$rules"
        bptree -r index min max | cmp - sorted
        bptree -r index min max --reverse >out
        sort -nr rows | cmp - out
        bptree -r index min 50000000 --reverse --limit 30000 >out
        sed -n 20002,50001p sorted | sort -nr | cmp - out
        cleanly -r index 1000 max --count
        holds out 99999
        head -n 40 rows | cut -d, -f1 >keys
        while read -r key; do bptree -s index "$key"; done <keys >singly
        bptree -s index --keys keys | cmp - singly
        cleanly --stats index
        says 'pairs: 100000' out
    done
}

test_replacing_many_values() {
    make_index 4 100000
    awk -F, '{ print $1 ",0"; print $1 ",-" NR }' rows >updates
    cleanly -i index updates --on-duplicate replace
    bptree -c fresh 4
    awk -F, '{ print $1 ",-" NR }' rows | bptree -i fresh -
    cmp index fresh
    make_rows shuffled 100000 | sed '77777p' >updates
    bptree -c index 4
    refuses 1 'updates:77778: the key' -i index updates --on-duplicate error
}

# So many rows are held back before they are inserted, and their lines with them.
test_a_duplicate_after_a_blank_line_is_named_in_its_own_file() {
    make_rows shuffled 500 >first
    { printf '1,1\n2,2\n\n'; head -n 2 first; } >second
    bptree -c index 5
    exits 0 bptree -i index first second
    says 'second:4: skipped 2 duplicate keys'
}

test_damage_in_a_large_index() {
    make_index 5 100000
    mv index sound
    sed '$d' sound >index
    refuses 1 'the file is cut off' -s index 0
    line=$(grep -n '^1 .* 50000000,' sound | cut -d: -f1)
    sed "${line}s/,/;/; $((line + 9000))s/,/;/" sound >index
    refuses 1 "index:$line: expected a key,value pair" -s index 50000000
    refuses 1 "index:$line: expected a key,value pair" --stats index --threads 4
    exits 1 bptree -r index min max
    says 'expected a key,value pair'
    # The last line is read first, to see whether the file is cut off.
    sed "${line}s/,/;/; \$s/,/;/" sound >index
    for command in --stats --draw; do
        refuses 1 "index:$line: expected a key,value pair" "$command" index
    done
    echo 1,1 | refuses 1 "index:$line: expected a key,value pair" -i index -
}

# The duplicate changes nothing, and comes after a row that does.
test_a_new_row_is_saved_beside_a_value_replaced_by_itself() {
    use_sample
    printf '1,1\n12,5436324\n' | cleanly -i index - --on-duplicate replace
    cleanly -s index 1 --path none
    holds out 1
}

test_one_stale_separator_in_any_part_is_renewed() {
    make_index 5 150000
    make_rows shuffled 150000 3000 >keys
    mv index sound
    cp sound expected
    bptree -d expected keys
    lines=$(wc -l <sound)
    for from in 2 $((lines / 3)) $((lines - 30)); do
        awk -v from="$from" 'NR >= from && !done && sub(/^0 [0-9] [0-9]*,/, "&-7") { done = 1 } 1' sound >stale
        for threads in 1 2 7; do
            cp stale index
            cleanly -d index keys --threads "$threads"
            cmp index expected
        done
    done
}

test_few_rows_and_then_many_give_the_same_bytes() {
    make_index 6 100000
    make_rows shuffled 100000 5000 >keys
    head -n 20 keys >few
    sed 1,20d keys >many
    cp index expected
    bptree -d expected keys
    BPTREE_IN_PLACE_ABOVE=0 bptree -d index few many
    cmp index expected
}

test_few_rows_checks_and_figures_need_little_memory() {
    need_limit -d 32768
    make_index 5 1500000
    head -n 100 rows | awk -F, '{ print $1 + 1 ",1" }' >new
    sed -n 101,200p rows >old
    cp index expected
    BPTREE_IN_PLACE_ABOVE=1000000000 bptree -i expected new
    BPTREE_IN_PLACE_ABOVE=1000000000 bptree -d expected old -q
    (
        # shellcheck disable=SC3045 # need_limit has tried it
        ulimit -d 32768
        cleanly -i index new --threads 16
        cleanly -d index old --threads 16 -q
        cleanly --check index --threads 16
        says 'ok: 1500000 pairs' out
        cleanly --stats index
        says 'pairs: 1500000' out
    )
    cmp index expected
}

test_renewing_a_large_index_needs_little_memory() {
    need_limit -d 32768
    make_index 3 1000000
    head -n 1 rows >old
    awk '$1 == 0 { gsub(/,[0-9]+/, ",0") } { print $0 "\r" }' index >stale
    bptree -d index old -q
    # shellcheck disable=SC3045 # need_limit has tried it
    (ulimit -d 32768 && exits 0 bptree -d stale old --threads 16)
    cmp index stale
}

# Somewhere among these caps the index just fits, and leaves no room for the answers.
test_more_memory_never_makes_a_search_fail() {
    need_limit -v 30000
    make_index 64 1000000
    awk 'BEGIN { for (key = 1; key <= 9000; key++) print -key }' >keys
    # The first sweeps the index, and the second loads it.
    for path in none found; do
        set -- -s index --keys keys --threads 8 --path "$path" --not-found "$(printf '%02000d' 0)"
        bptree "$@" | cksum >expected
        worked=no cap=26000
        while [ $((cap += 4000)) -le 130000 ]; do
            # shellcheck disable=SC3045 # need_limit has tried it
            (ulimit -v "$cap" && exec bptree "$@") 2>err | cksum >out
            if cmp -s expected out; then
                worked=yes
            elif [ "$worked" = yes ]; then
                fail "it worked with less than $cap KiB:" "$(cat err)"
            fi
        done
        [ "$worked" = yes ]
    done
}

test_a_damaged_index_is_read_no_more_than_twice() {
    need_strace
    make_index 5 200000
    lines=$(wc -l <index)
    awk -v from=$((lines - 500)) 'NR > from && $1 == 1 && NR % 50 == 0 { sub(/,/, ";") } 1' index >damaged
    exits 1 strace -f -e trace=pread64 -o calls bptree --check damaged --threads 1
    says "damaged:$(grep -n ';' damaged | tail -n 1 | cut -d: -f1): expected a key,value pair" out
    bytes=$(awk '{ sum += $NF } END { print sum }' calls)
    [ "$bytes" -lt $(($(wc -c <damaged) * 5 / 2)) ] || fail "$bytes bytes were read"
}

# Such an index is verified by extents, which alone would not tell where the damage starts.
test_salvage_of_a_large_index_knows_where_it_is_broken() {
    make_index 5 100000 --rules btree
    sed '1s/ btree//; $d' index >damaged
    exits 1 bptree --salvage damaged
    [ "$(wc -l <out)" -eq $((100000 - $(tail -n 1 index | cut -d' ' -f2))) ]
    make_index 5 100000
    head -n 30000 index >damaged
    exits 1 bptree --salvage damaged
    says 'damaged:30000: '
}

test_a_limited_range_stops_short_of_far_damage() {
    awk 'BEGIN { for (key = 1; key <= 100000; key++) print key "," key "000003" }' >rows
    bptree -c sound 400
    bptree -i sound rows
    sed '200s/,/x/' sound >index
    cleanly -r index min max --limit 1
    holds out 1,1000003
}
