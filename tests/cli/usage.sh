# shellcheck shell=sh
# The command line, and the errors about what it names.

test_help_fits_a_screen() {
    cleanly --help
    says Example: out
    [ "$(wc -l <out)" -le 25 ]
    awk 'length > 79 { exit 1 }' out
    bptree -i -h | cmp - out
    cleanly --version
    grep -Eqx 'bptree [0-9]+\.[0-9]+\.[0-9]+' out
}

test_usage_errors_say_what_is_wrong() {
    refuses 2 'the command is missing'
    refuses 2 '-c is missing DEGREE' -c index
    refuses 2 '-r is missing START END' -r index
    refuses 2 '-s is missing KEY' -s index
    refuses 2 '-s is missing INDEX' -s --keys rows
    refuses 2 "'b' is one operand too many" -c index 5 b
    refuses 2 'INDEX is an empty name' -c '' 5
    refuses 2 'INDEX must be a file' -c - 5
    refuses 2 '-i and -d are both commands' -d -i index rows
    refuses 2 'DEGREE must be a whole number from 3 to 65536' -c index 2
    refuses 2 'DEGREE must be' -c index 65537
    refuses 2 'are the operands swapped?' -c 5 index
    refuses 2 'KEY must be an integer' -s index 1 9223372036854775808
    refuses 2 'END must be an integer' -r index 1 many
    refuses 2 '--limit is missing its value' -r index 1 2 --limit
    refuses 2 '--count takes no value' -r index 1 2 --count=3
    refuses 2 '--threads must be a whole number from 1' -s index 1 --threads 0
    refuses 2 "--rules: 'left' is not the name of any rules; they are left-first, " -c index 5 --rules left
    refuses 2 '--columns must be K,V' -i index rows --columns 1
    refuses 2 '--columns must be one column' -d index rows --columns 0
    refuses 2 'not both' -s index 1 --keys rows
    refuses 2 '--skip-lines needs --keys' -s index 1 --skip-lines 1
    refuses 2 '--reverse does not go with -s, only with -r' -s index 1 --reverse
    [ ! -e index ]
}

test_a_slip_gets_the_nearest_option() {
    refuses 2 'did you mean --reverse?' -r index 1 2 --revrese
    refuses 2 'did you mean --on-duplicate?' --on-dup=skip
    refuses 2 'did you mean --insert?' -insert index rows
    refuses 2 'did you mean --stats?' --stat index
    refuses 2 "unknown option '--xyzzy'" --xyzzy
    lacks 'did you mean'
}

test_options_of_explain_that_do_not_fit() {
    refuses 2 '--explain is missing DEGREE' --explain
    refuses 2 "'5' is one operand too many" --explain 4 5
    refuses 2 'DEGREE must be' --explain 2
    refuses 2 '--depth must be a whole number from 1' --explain 4 --depth 0
    refuses 2 '--leaf-keys is for B+ trees' --explain 4 --rules clrs --leaf-keys 2
    refuses 2 '--mark does not go with --explain, only with -x' --explain 4 --mark answer
}

test_options_stand_anywhere() {
    cleanly --rules=btree --create -- -index 65536
    printf '%s\n' -20,1 -5,2 0,3 | cleanly ./-index --insert -
    cleanly --separator ' ' -r ./-index -20 -5 --limit=5
    holds out '-20 1' '-5 2'
    cleanly --search=./-index +0
    holds out 3
}

test_each_wrong_file_has_its_own_message() {
    use_sample
    mkdir folder
    cat "$DATA/sample/input.csv" >rows
    cat "$DATA/sample/delete.csv" >keys
    for command in '-i missing rows' '-s missing 1' '--salvage missing'; do
        # shellcheck disable=SC2086 # several words
        refuses 1 'missing: no such index; create it first with: bptree -c' $command
    done
    refuses 1 'missing: cannot open: No such file' -i index missing
    refuses 1 'cannot open its folder' -c missing/index 5
    refuses 1 'folder: is a folder' -i index folder
    refuses 1 'folder: is a folder' -s folder 1
    refuses 1 'folder: is a folder' -c folder 5
    refuses 1 'index: is an index, not a file of rows; are the operands swapped?' -i rows index
    refuses 1 'are the operands swapped?' -d keys index
    bptree -c empty 5
    refuses 1 'are the operands swapped?' -i rows empty
    refuses 1 'are the operands swapped?' -d keys empty
    refuses 1 "rows:1: not an index: line 1 should be the degree, but is '26,1290832'" -s rows 1
    cmp rows "$DATA/sample/input.csv"
    cmp keys "$DATA/sample/delete.csv"
}

test_a_named_pipe_is_no_index() {
    skip_in_msys2 "mkfifo makes only a .lnk file here"
    mkfifo pipe
    refuses 1 'pipe: is not a regular file' -c pipe 5
    refuses 1 'pipe: is not a regular file' -r pipe 1 2
}

test_what_is_no_index() {
    : >index
    refuses 1 'the file is empty' -s index 1
    echo 2 >index
    refuses 1 'index:1: not an index: the degree must be 3 to 65536' -s index 1
    echo 5 AVL >index
    refuses 1 "'AVL' after the degree" -s index 1
    printf '\377\3765\000\n\000' >index
    refuses 1 'is UTF-16' -s index 1
    lacks salvage
    printf '\254\355\000\005' >index
    refuses 1 "export it with its own program's -r" -s index 1
}

test_an_unreadable_file() {
    need_unprivileged_user
    use_sample
    chmod 000 index
    exits 1 unprivileged bptree -s index 1
    says 'index: cannot open: Permission denied'
}

test_a_row_in_place_of_a_file_and_a_file_in_place_of_a_key() {
    use_sample
    refuses 1 'use a pipe: echo 5 | bptree -d INDEX -' -d index 5
    refuses 1 'use a pipe: echo -5,50 | bptree -i INDEX -' -i index -5,50
    refuses 1 'cannot open' -d index keys
    lacks pipe
    refuses 2 'for a file of keys, use --keys FILE' -s index keys.csv
    refuses 2 'KEY must be an integer' -s index 1.5
    lacks '--keys FILE'
}

test_creating_over_something_else_gets_a_note() {
    for other in input.csv delete.csv; do
        cat "$DATA/sample/$other" >index
        exits 0 bptree -c index 5
        holds err 'bptree: index: was not an index, so it is kept as index.bptree-old'
        holds index 5
    done
    use_sample
    cleanly -c index 5
    cleanly -c index 4
    : >index
    cleanly -c index 4
    bptree --help | grep -q -- '-c.*renamed'
}

test_options_of_a_change_that_do_not_fit() {
    refuses 2 'standard input can be read only once' -i index - rows -
    refuses 2 '--format needs --trace' -i index rows --format html
    refuses 2 '--format must be text or html' -d index rows --trace --format svg
    refuses 2 'html goes with --trace' --draw index --format html
}
