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
}
