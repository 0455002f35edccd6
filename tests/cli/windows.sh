# shellcheck shell=sh
# What only the Windows program does.

need_windows() {
    on_windows || skip "this is not the Windows program"
}

test_drive_letters_and_either_slash() {
    need_windows
    mkdir folder
    # shellcheck disable=SC2086 # no word, or one
    if [ -n "$LAUNCHER" ]; then here=$($LAUNCHER winepath -w .); else here=$(cygpath -aw .); fi
    here=$(printf %s "$here" | tr -d '\r' | sed 's/\\\.*$//')
    key=0
    cleanly -c "$here\\folder\\index" 9
    for name in 'folder\index' "$here/folder/index" "${here%%:*}:folder/INDEX" \
        "\\\\?\\$here\\folder\\index"; do
        key=$((key + 1))
        echo "$key,0" | cleanly -i "$name" -
    done
    cleanly -r folder/index min max --count
    holds out 4
    [ "$(find folder -type f)" = folder/index ]
}

test_wildcards_are_expanded() {
    need_windows
    export LC_ALL=C.UTF-8 MSYS=noglob
    mkdir parts
    echo 1,10 >parts/가.csv
    echo 2,20 >parts/b.CSV
    echo 3,30 >parts/c.csvx
    cleanly -c index 5
    cleanly -i index 'p*\?.csv'
    holds index 5 '1 2 1,10 2,20 '
    refuses 1 '*.tsv: no file matches' -d index '*.tsv'
}

test_a_name_that_cannot_be_read_is_no_empty_file() {
    need_windows
    export MSYS2_ARG_CONV_EXCL='*'
    cleanly -c index 5
    echo 1,1 >row
    echo 1,1 | refuses 1 '/dev/stdin: cannot open' -i index /dev/stdin
    refuses 1 '/dev/stdin: cannot open' -i index /dev/stdin <row
    cleanly -i index NUL
    cleanly -i index - <row
    holds index 5 '1 1 1,1 '
}

test_errors_are_in_words() {
    need_windows
    refuses 1 'a<b: cannot open: ' -s 'a<b' 1
    grep -q 'cannot open: [^0-9]*[^0-9. ]$' err
}

test_the_console_gets_line_drawing() {
    need_windows
    need on_terminal
    use_sample
    exits 0 env LC_ALL=C.UTF-8 on_terminal bptree --draw index
    says '┌───────┬┴────────┐' out
}

# draw_under_code_page NUMBER
draw_under_code_page() {
    # shellcheck disable=SC2086 # no word, or one
    exits 0 env LC_ALL=C.UTF-8 on_terminal $LAUNCHER cmd /c "chcp $1 && bptree.exe --draw index"
}

test_a_console_with_wide_lines_gets_ascii() {
    need_windows
    need on_terminal
    use_sample
    cp "$TESTED_BINARY" bptree.exe
    for page in 932 936 949 950; do
        draw_under_code_page "$page"
        says '+-------++--------+' out
    done
    draw_under_code_page 65001
    says '┌───────┬┴────────┐' out
    export WT_SESSION=1
    draw_under_code_page 949
    says '┌───────┬┴────────┐' out
}

# in_cmd COMMAND
in_cmd() {
    # shellcheck disable=SC2086 # no word, or one
    MSYS2_ARG_CONV_EXCL='*' $LAUNCHER cmd /c "$1"
}

test_a_students_program_is_not_mistaken_for_the_copy_beside_ours() {
    need_windows
    mkdir tools student
    cp "$TESTED_BINARY" tools/bptree.exe
    cd student || return
    in_cmd 'copy %SystemRoot%\system32\hostname.exe bptree.exe'
    # shellcheck disable=SC2086 # no word, or one
    exits 1 $LAUNCHER ../tools/bptree.exe --compare --cases 1 --no-shrink --require inserts bptree.exe
    says 'WRONG: -c exits' out
}

test_a_hidden_index_stays_hidden() {
    need_windows
    use_sample
    in_cmd 'attrib +h index'
    echo 1,1 | cleanly -i index -
    in_cmd 'attrib index' >out
    grep -q '^[ AS]*H' out
}

# Wine makes a file's access control list from its mode, and the other way round.
test_a_private_index_stays_private() {
    need_windows
    skip_in_msys2 'chmod does not set the list that a Windows program sees'
    use_sample
    chmod 600 index
    echo 1,1 | cleanly -i index -
    [ -z "$(find index -perm -004)" ]
}
