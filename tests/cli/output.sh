# shellcheck shell=sh
# --output: the file gets what standard output would, whole or not at all.

# same_in_file STATUS ARGUMENT...: each run starts from the sample.
same_in_file() {
    wanted=$1
    shift
    use_sample
    exits "$wanted" bptree "$@"
    mv out printed
    mv index changed
    use_sample
    exits "$wanted" bptree "$@" -o written
    holds out
    [ -s written ]
    cmp printed written
    cmp changed index
    no_temporary_file
}

test_the_file_gets_what_would_be_printed() {
    make_rows shuffled 900 >rows
    for format in text brackets html tikz svg dot; do
        same_in_file 0 -x 3 1..9 delete 4 --format "$format"
    done
    same_in_file 0 -x 3 1..300 --format brackets
    same_in_file 0 --draw index --format dot
    same_in_file 0 -i index rows --trace
    same_in_file 0 -d index "$DATA/sample/delete.csv" --trace --format html
    same_in_file 1 -x 3 1 2 expect '[1]'
    says 'the report is in written'
    cleanly -x 3 1 2 --last --output=-
    holds out '[1 2]'
}

test_a_failed_run_leaves_the_file_as_it_was() {
    use_sample
    echo old >written
    { make_rows shuffled 3000; echo bad; } >rows
    refuses 1 'rows:3001' -i index rows --trace -o written
    refuses 1 'left out' -x 3 from '[500] / [1] [...]' insert 2..300 600 -o written
    refuses 1 'has faults' -x 3 from '[2 1]' -o written
    refuses 2 'no integer' -x 3 1.5 -o new
    refuses 1 absent --draw absent -o new
    refuses 1 absent -i absent rows --trace -o new
    holds written old
    [ ! -e new ]
    no_temporary_file
}

test_a_verdict_never_goes_into_a_document() {
    for format in tikz html svg dot; do
        echo old >written
        exits 1 bptree -x 3 1 2 expect '[1]' --format "$format" -o written
        says 'written was not written'
        says 'lost: 2' out
        holds written old
    done
    no_temporary_file
}

test_a_trace_that_cannot_be_written_changes_nothing() {
    use_sample
    refuses 1 'nowhere/trace' -i index "$DATA/sample/input.csv" --trace -o nowhere/trace
    cmp index "$DATA/sample/left-first-5.deleted"
}

# trace_slowly INDEX: its trace goes to the file `written`. It ends once there is a file `go`.
trace_slowly() {
    trap ': >go' EXIT
    { await test -e go; echo 1,2; } | bptree -i "$1" - --trace -o written &
    tracer=$!
    await test -e .written.bptree-tmp1
}

test_a_new_file_does_not_lock_its_folder() {
    use_sample
    trace_slowly index
    { bptree -c other 5; : >created; } &
    await test -e created
    : >go
    wait "$tracer"
    says 'insert 1' written
    no_temporary_file
}

test_of_two_writers_the_last_to_finish_wins() {
    use_sample
    trace_slowly index
    cleanly -x 3 7 --last -o written
    holds written '[7]'
    : >go
    wait "$tracer"
    says 'insert 1' written
    lacks '[7]' written
    no_temporary_file
}

test_an_index_that_is_created_meanwhile_is_not_replaced() {
    use_sample
    trace_slowly index 2>err
    bptree -c written 9
    : >go
    if wait "$tracer"; then fail 'the trace was written'; fi
    says 'is an index'
    holds written 9
    cmp index "$DATA/sample/left-first-5.deleted"
    no_temporary_file
}

test_another_index_is_never_replaced() {
    use_sample
    bptree -c empty 5
    sed '3s/12,/x/' index >damaged
    sed '1s/.*/?/' index >spoilt
    sed 1d index >headless
    sed '1s/$/ knuth/' index >newer
    cp "$DATA"/layouts/*.dat .
    for other in empty damaged spoilt headless newer ./*.dat; do
        cp "$other" before
        refuses 2 'is an index, which would be lost' --draw index -o "$other"
        refuses 2 'is an index' -x 3 1 -o "$other"
        cmp before "$other"
    done
}

test_a_trace_never_replaces_a_file_of_rows() {
    use_sample
    echo 1,1 >r1.csv
    echo 2,2 | tee r2.csv R3.CSV >r4.tsv
    refuses 2 'named like a file of rows' -i index --trace -o r1.csv r2.csv
    refuses 2 'named like a file of rows' -d index --trace -o R3.CSV r2.csv
    refuses 2 'named like a file of rows' -d index --trace -o r4.tsv r2.csv
    holds r1.csv 1,1
    cmp index "$DATA/sample/left-first-5.deleted"
    cleanly -i index --trace -o new.csv r2.csv
    cleanly --draw index -o r1.csv
}

# shellcheck disable=SC2129 # each run is to open the log in its own way
test_a_file_that_the_shell_has_opened_is_added_to() {
    skip_on_windows 'Windows has no /dev/stdout'
    echo first >log
    bptree -x 3 1 --last -o /dev/stdout >>log
    bptree -x 3 2 --last -o /dev/stderr 2>>log
    bptree -x 3 3 --last -o /dev/fd/7 7>>log
    holds log first '[1]' '[2]' '[3]'
    { echo a; bptree -x 3 4 --last -o /dev/stdout; echo b; } >log
    holds log a '[4]' b
}

# The program opens the index under one of these numbers itself.
test_a_descriptor_that_was_not_given_never_leads_to_the_index() {
    skip_on_windows 'Windows has no /dev/fd'
    use_sample
    for number in 3 4 5; do
        if bptree --draw index -o /dev/fd/$number 3>&- 4>&- 5>&- 2>err; then fail "wrote $number"; fi
    done
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_pipes_are_written_in_place() {
    skip_on_windows 'a Windows program cannot open these pipes'
    bptree -x 3 1 --last -o /dev/stdout | cat >piped
    holds piped '[1]'
    mkfifo pipe
    bptree -x 3 2 --last -o pipe &
    holds pipe '[2]'
    wait $!
    bptree -x 3 1 2 expect '[1]' -o pipe 2>err &
    says 'lost: 2' pipe
    if wait $!; then fail 'the expectation held'; fi
    [ -p pipe ]
}

test_devices_are_written_in_place() {
    if on_windows; then nothing=NUL; else nothing=/dev/null; fi
    bptree -c index 5
    echo 1,1 | cleanly -i index - "$nothing" --trace -o "$nothing"
    holds out
    holds index 5 '1 1 1,1 '
    if on_windows || [ ! -c /dev/full ]; then return; fi
    echo 2,2 | refuses 1 '/dev/full: cannot write' -i index - --trace -o /dev/full
    holds index 5 '1 1 1,1 '
}

test_the_ending_chooses_the_format() {
    use_sample
    for choice in html:html tex:tikz svg:svg dot:dot SVG:svg txt:text; do
        rm -f file.*
        cleanly -x 3 1..5 -o "file.${choice%:*}"
        bptree -x 3 1..5 --format "${choice#*:}" | cmp - "file.${choice%:*}"
    done
    cleanly -x 3 1 --last --format brackets -o file.html
    holds file.html '[1]'
    cleanly --draw index -o file.svg
    opens file.svg
    echo 1,1 | cleanly -i index - --trace -o file.html
    says '<!DOCTYPE html>' file.html
    refuses 2 'the ending .html chose the format' --draw index -o file.html
    echo 2,2 | refuses 2 'the ending .svg chose the format' -i index - --trace -o file.svg
    echo '[1]' | cleanly -x 3 1 --mark - -o marks.html
    lacks '<' marks.html
}

test_the_output_is_never_the_index_or_an_input() {
    use_sample
    mkdir folder
    echo 7,70 >rows
    ln rows linked
    refuses 2 'is the index' --draw index -o folder/../index
    refuses 2 'is the index' -i index rows --trace -o ./index
    refuses 2 'is an input' -x 3 1 --mark rows -o linked
    refuses 2 'is an input' -i index "$DATA/sample/input.csv" rows --trace -o linked
    cmp index "$DATA/sample/left-first-5.deleted"
    holds rows 7,70
}

# shellcheck disable=SC2094 # that is the mistake being tested
test_the_output_is_never_standard_input() {
    skip_on_windows 'wine does not tell which file standard input is'
    use_sample
    echo 7,70 >rows
    refuses 2 'is an input' -i index - --trace -o rows <rows
    refuses 2 'is an input' -x 3 - -o rows <rows
    cleanly -x 3 1 -o rows <rows
}

test_wrong_uses_of_output() {
    refuses 2 '--output needs --trace' -i index rows -o file
    refuses 2 'does not go with -r' -r index 1 2 -o file
    refuses 2 'as in -o tree.tex' -x 3 1 -o --last
    refuses 2 'as in -o tree.tex' -x 3 1 -o ''
}
