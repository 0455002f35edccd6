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
    says 'the verdict is in written'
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
    await test -e .written.bptree-tmp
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

test_writers_of_one_new_file_take_turns() {
    use_sample
    trace_slowly index
    bptree -x 3 7 --last -o written 2>err &
    await grep -q 'waiting for another writer' err
    : >go
    wait "$tracer"
    wait $!
    holds written '[7]'
    no_temporary_file
}

test_the_output_is_never_the_index_or_an_input() {
    use_sample
    mkdir folder
    echo 7,70 >rows
    ln rows linked
    refuses 2 'is the index' --draw index -o folder/../index
    refuses 2 'is the index' -i index rows --trace -o ./index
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
