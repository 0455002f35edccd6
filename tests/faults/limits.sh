# shellcheck shell=sh disable=SC3045 # every sh that matters has these ulimit flags
# Runs under caps on file size, memory and processor time.

# A run that does not give up at once is killed at a cap, and so does not exit with 1.
capped() {
    (ulimit -d 32768 && ulimit -t 1 && exec bptree "$@")
}

test_a_file_size_limit_is_an_error() {
    need_limit -f 100
    make_rows shuffled 100000 >rows
    use_sample
    exits 1 sh -c 'ulimit -f 100 && exec bptree -i index rows'
    says 'index: cannot write: File too large'
    cmp index "$DATA/sample/left-first-5.deleted"
    no_temporary_file
}

test_a_failed_save_leaves_no_trace() {
    need_limit -f 100
    make_index 5 20000
    cp index old
    echo -1,1 >one
    exits 1 sh -c 'ulimit -f 100 && exec bptree -i index one --trace -o written'
    says 'index: cannot write'
    cmp index old
    [ ! -e written ]
    no_temporary_file
}

test_hostile_indexes_are_refused_at_once() {
    need_limit -d 32768
    printf '5\n1 999999999999999999 1,1 \n' >count
    { echo 3; yes '0 1 5,5 ' | head -n 1000000; } >nested
    awk 'BEGIN { print 3; for (n = 1000000; n > 0; n--) print "0 1 " n ",0 " }' >ordered
    printf '65536\n1 1 ' >line
    dd if=/dev/null of=line bs=1048576 seek=4096 2>/dev/null
    for index in count nested ordered line /dev/zero; do
        for command in "-s $index 1" "-r $index min max" "--check $index" "--stats $index"; do
            # shellcheck disable=SC2086 # several words
            exits 1 capped $command
            says "bptree: $index:"
        done
    done
}

test_endless_input_is_refused_at_once() {
    need_limit -d 32768
    bptree -c index 5
    exits 1 capped -i index /dev/zero --skip-bad-rows
    says 'is not CSV text'
    yes 1 | tr -d '\n' | exits 1 capped -i index -
    says 'longer than 1 MiB'
    yes | exits 1 capped -d index -
    says 'too much text comes before any row'
}

test_queries_need_little_memory() {
    need_limit -d 32768
    for degree in 5 65536; do
        make_index "$degree" 1500000
        head -n 200 rows >keys
        (
            ulimit -d 32768
            bptree -r index min max --threads 16 | cmp - sorted
            bptree -r index min max --reverse | tail -n 1 >out
            head -n 1 sorted | cmp - out
            bptree -s index --keys keys --path none -q >out
            cut -d, -f2 keys | cmp - out
            refuses 1 'out of memory' -i index rows
        )
    done
}

test_inserts_under_a_cap_take_no_room_in_advance() {
    need_limit -d 32768
    make_index 64 300000
    bptree -c capped 64
    (ulimit -d 32768 && cleanly -i capped rows --threads 2)
    cmp index capped
}

test_many_deletes_need_no_more_room_than_the_tree() {
    need_limit -d 65536
    make_index 64 2000000
    head -n 600000 rows >keys
    cp index capped
    bptree -d index keys -q
    (ulimit -d 65536 && cleanly -d capped keys -q --threads 1)
    cmp index capped
}

test_an_index_is_read_once_however_many_threads_do_not_fit() {
    need_limit -d 65536
    need_strace
    make_index 64 200000
    head -n 2000 rows >keys
    for path in none inline; do
        bptree -s index --keys keys --path "$path" -q >expected
        (
            ulimit -d 65536
            strace -f -e trace=pread64 -o calls bptree -s index --keys keys --path "$path" -q --threads 64
        ) | cmp - expected
        [ "$(grep -c pread64 calls)" -lt 2000 ] || fail 'each key was sought in place'
    done
}

# Neither the index nor the keys would fit, and searches in place would take minutes.
test_many_values_from_a_pipe_need_little_memory() {
    need_limit -d 32768
    make_index 5 1500000
    cut -d, -f2 rows rows >expected
    (ulimit -d 32768 && ulimit -t 20 && cat rows rows | bptree -s index --keys - --path none -q) >out
    cmp out expected
}

test_many_deletes_at_the_highest_degree_need_little_besides_the_pairs() {
    need_limit -d 30720
    make_index 65536 1000000
    head -n 20000 rows >keys
    cp index capped
    bptree -d index keys -q
    (ulimit -d 30720 && cleanly -d capped keys -q --threads 1)
    cmp index capped
}

# glibc would set 64 MiB aside for each thread if there were room, and so starve a later need.
test_no_address_space_is_set_aside_under_a_limit() {
    need_limit -v 4000000
    need_strace
    make_index 5 200000
    (ulimit -v 4000000 && strace -f -o calls bptree -r index min max --threads 4 >out)
    says clone calls
    lacks MAP_NORESERVE calls
}
