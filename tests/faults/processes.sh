# shellcheck shell=sh
# Real processes that are killed, wait for each other, or lose their output.

# Leaves the versions `old` and `new`, which differ by the row in `one`.
make_versions() {
    make_index 5 400000
    cp index old
    echo -1,1 >one
    bptree -i index one
    mv index new
}

is_old_or_new() {
    cmp -s index old || cmp -s index new || fail "the index is neither the old one nor the new"
}

# Starts an insert, with any options, and stops it while its temporary file exists. Sets $writer.
# shellcheck disable=SC3013 # every sh that matters has -ef
catch_a_writer_saving() {
    attempts=0
    while [ $((attempts += 1)) -le 100 ]; do
        cp old index
        ln -f index unreplaced
        with_default_signals bptree -i index one "$@" &
        writer=$!
        while [ ! -e .index.bptree-tmp ] && [ index -ef unreplaced ]; do :; done
        kill -STOP "$writer" 2>/dev/null || :
        sleep 0.1
        [ ! -e .index.bptree-tmp ] || return 0
        kill -CONT "$writer" 2>/dev/null || :
        wait "$writer"
    done
    fail "never saw the temporary file"
}

test_sigkill_at_many_moments() {
    make_versions
    for pause in 0 0.005 0.01 0.015 0.02 0.025 0.03 0.035 0.04 0.05 0.06 0.08 0.1 0.15 0.2; do
        cp old index
        bptree -i index one &
        sleep "$pause"
        kill -KILL $! 2>/dev/null || :
        wait $! || :
        is_old_or_new
        [ "$(find . -name '.?*' ! -name '*-lock' | wc -l)" -le 1 ]
    done
    bptree -i index one -q
    cmp index new
    no_temporary_file
}

# stop_a_writer SIGNAL [OPTION...]: sets $status. Windows handles Ctrl-C on a new thread, which a save
# that is all but done can outrun.
stop_a_writer() {
    stop=$1
    shift
    for _ in 1 2 3; do
        catch_a_writer_saving "$@"
        kill -"$stop" "$writer"
        kill -CONT "$writer" 2>/dev/null || :
        status=0
        wait "$writer" || status=$?
        if [ "$status" -ne 0 ] || ! on_windows; then break; fi
    done
}

test_signals_remove_the_temporary_file() {
    need_signals
    make_versions
    for signal in INT TERM HUP KILL; do
        if on_windows && [ "$signal" != INT ] && [ "$signal" != KILL ]; then continue; fi
        stop_a_writer "$signal"
        [ "$status" -ne 0 ]
        on_windows || [ "$(kill -l "$status")" = "$signal" ]
        is_old_or_new
        [ "$signal" != KILL ] || { [ -e .index.bptree-tmp ]; bptree -i index -; }
        # Windows deletes a file with its last handle, which may outlast the process a little.
        if on_windows; then for left in .index.bptree-*; do await test ! -e "$left"; done; fi
        no_temporary_file
    done
}

test_a_signal_removes_the_temporary_file_of_a_trace_too() {
    need_signals
    skip_on_windows "Windows may delete the files a little later"
    make_versions
    stop_a_writer INT --trace -o written
    [ "$status" -ne 0 ]
    no_temporary_file
}

# A whole version has the first rows, and all 500 or none of each writer's.
read_until_done() {
    while [ ! -e finished ]; do
        count=$(bptree -r index min max --count)
        [ $((count % 500 == 0 && count >= 80000)) -eq 1 ] || fail "a reader saw $count pairs"
    done
}

test_sixteen_writers_with_readers_beside_them() {
    make_index 8 80000
    mkdir links
    if on_windows; then alias='links\..\INDEX.'; else alias=links/link; ln -s ../index $alias; fi
    read_until_done &
    readers=$!
    read_until_done &
    readers="$readers $!"
    trap ': >finished' EXIT
    writers=''
    for n in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16; do
        awk -v n="$n" 'BEGIN { for (i = 0; i < 500; i++) print i * 1250 + n "," n }' >"rows.$n"
        [ $((n % 3)) -eq 0 ] && name=$alias || name=index
        bptree -i "$name" "rows.$n" &
        writers="$writers $!"
    done
    for writer in $writers; do wait "$writer"; done
    : >finished
    for reader in $readers; do wait "$reader"; done
    sort -n rows rows.* >expected
    bptree -r index min max | cmp - expected
    on_windows || [ -L links/link ]
    no_temporary_file
}

test_creators_at_once() {
    creators=''
    for degree in 3 4 5 6 7 8 9; do
        bptree -c index "$degree" &
        creators="$creators $!"
    done
    for creator in $creators; do wait "$creator"; done
    grep -qx '[3-9]' index
    no_temporary_file
}

# Returns once the writer at the other end is reading, and so has had its turn.
overfill_pipe() {
    awk 'BEGIN { for (i = 0; i < 20000; i++) print "# a comment" }'
}

test_process_one_ends_on_sigterm() {
    need_plain_build
    skip_on_windows "Windows has no process 1"
    need pgrep
    unshare -pf true 2>/dev/null || skip "cannot make a namespace of processes"
    use_sample
    mkfifo slow
    unshare -pf bptree -i index - <slow &
    exec 3>slow
    overfill_pipe >&3
    kill -TERM "$(pgrep -P $!)"
    (echo 1,1 >&3) 2>/dev/null || :
    exec 3>&-
    exits 143 wait $!
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_an_ignored_signal_stays_ignored() {
    skip_on_windows "Windows has no SIGHUP"
    bptree -c index 5
    mkfifo slow
    (trap '' HUP && exec bptree -i index - <slow) &
    exec 3>slow
    overfill_pipe >&3
    kill -HUP $!
    echo 1,10 >&3
    exec 3>&-
    wait $!
    holds index 5 '1 1 1,10 '
}

test_pipes_that_do_not_block_are_waited_for() {
    need without_blocking
    make_index 5 100000
    { sleep 1; cut -d, -f1 sorted; } | {
        without_blocking bptree -s index --keys - --path none || echo "exit $?"
    } | { sleep 2; cat; } >out
    cut -d, -f2 sorted | cmp - out
}

# insert_slowly KEY: makes the file reading.KEY once it has its turn, and keeps that until there is
# a file go.KEY. The pipe has no name, because in MSYS2 a Windows program cannot read one that has.
insert_slowly() {
    {
        overfill_pipe
        : >"reading.$1"
        await test -e "go.$1"
        echo "$1,${1}0"
    } | bptree -i index - 2>"err.$1"
}

# A writer that has said so waits in another way, so two of them must keep each other out too.
test_writers_that_wait_say_so_and_take_turns() {
    bptree -c index 5
    trap 'touch go.1 go.2 go.3' EXIT
    insert_slowly 1 &
    writers=$!
    await test -e reading.1
    for key in 2 3; do
        insert_slowly "$key" &
        writers="$writers $!"
    done
    for key in 2 3; do await test -s "err.$key"; done
    : >go.1
    await sh -c 'test -e reading.2 || test -e reading.3'
    sleep 0.5
    [ ! -e reading.2 ] || [ ! -e reading.3 ] || fail "two writers have their turn at once"
    touch go.2 go.3
    for writer in $writers; do wait "$writer"; done
    holds err.1
    for key in 2 3; do holds "err.$key" 'bptree: index: waiting for another writer to finish'; done
    holds index 5 '1 3 1,10 2,20 3,30 '
}

test_output_that_is_full() {
    [ -c /dev/full ] || skip "there is no /dev/full"
    skip_in_msys2 "/dev/full takes every write from a Windows program"
    make_index 5 100000
    cp index before
    for command in '-s index 0' '-r index min max' '--salvage index' '-d index rows --trace'; do
        exits 1 sh -c "bptree $command >/dev/full"
        says 'standard output: cannot write: No space left'
    done
    cmp index before
}

test_standard_streams_that_are_closed() {
    skip_on_windows "the shell cannot start a Windows program without them"
    use_sample
    exits 1 sh -c 'bptree -s index 0 >&-'
    exits 0 sh -c 'bptree -r index 1 2 >&-'
    printf '1,10\n1,11\n' >rows
    exits 0 sh -c 'bptree -c index 5 >&- && bptree -i index rows >&- 2>&- <&-'
    holds index 5 '1 1 1,10 '
    exits 1 sh -c 'bptree -d index rows --trace >&- <&-'
    holds index 5 '1 1 1,10 '
}

test_a_reader_that_stops_early_ends_it_quietly() {
    make_index 5 100000
    for setting in : "trap '' PIPE"; do
        exits 0 sh -c "$setting; bptree -r index min max | head -n 1"
        head -n 1 sorted | cmp - out
        holds err
    done
}
