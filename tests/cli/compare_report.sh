# shellcheck shell=sh disable=SC2016 # a wrapper's text is expanded when it runs
# tests/compare.sh: how its report points at a fault.

# shellcheck source=tests/cli/compare_support.sh
. "$ROOT/tests/cli/compare_support.sh"

test_a_dropped_row_is_shrunk_and_can_be_repeated() {
    wrap '[ $1 != -d ] || { sed 2d "$3" | bptree -d "$2" -; exit; }'
    compare 1 2 ./mine
    says 'With 5 rows, and none to spare' out
    stage deletes WRONG
    says ' out of the leaf' out
    fits_a_screen
    grep '^  \./mine ' out | sh | cmp - compare-*/yours.txt
    grep -q . compare-*/yours.txt
    says '<h2>delete ' compare-*/trace.html
}

# throws LINE...: compares a program whose -i fails with these lines.
throws() {
    printf '%s\n' "$@" >thrown
    wrap '[ $1 != -i ] || { cat thrown >&2; exit 1; }'
    rm -rf compare-*
    compare 1 1 ./mine
    says "$(echo compare-*/errors.txt)" out
    cmp thrown compare-*/errors.txt
    sed -n '/^From your standard error/,/^$/s/^  *//p' out >shown
}

test_a_python_exception_and_its_line() {
    throws 'Traceback (most recent call last):' \
        '  File "/home/a/tree.py", line 90, in <module>' '    main()' \
        '  File "/home/a/tree.py", line 41, in load' '    return json.load(file)' '    ^^^^' \
        '  File "/usr/lib/python3.11/json/__init__.py", line 293, in load' '    return loads(s)' \
        '  File "C:\Python311\Lib\json\decoder.py", line 355, in decode' '    raise error' \
        'json.decoder.JSONDecodeError: Expecting value'
    holds shown 'json.decoder.JSONDecodeError: Expecting value' \
        'File "/home/a/tree.py", line 41, in load' 'return json.load(file)'
    stage inserts 'WRONG: -i exits with status 1 (JSONDecodeError)'
}

test_a_java_exception_and_its_line() {
    at=$(printf '\tat')
    thrown='Exception in thread "main" java.lang.IndexOutOfBoundsException: Index 2'
    throws Loading "$thrown" \
        "$at java.base/jdk.internal.util.Preconditions.outOfBounds(Preconditions.java:64)" \
        "$at java.base/jdk.internal.util.Preconditions.checkIndex(Preconditions.java:266)" \
        "$at java.base/java.util.Objects.checkIndex(Objects.java:361)" \
        "$at java.base/java.util.ArrayList.get(ArrayList.java:427)" \
        "$at Node.split(Node.java:52)" "$at Main.main(Main.java:9)"
    holds shown "$thrown" 'at Node.split(Node.java:52)'
    stage inserts 'WRONG: -i exits with status 1 (IndexOutOfBoundsException)'

    throws 'java.lang.RuntimeException: cannot load' "$at Store.load(Store.java:8)" \
        'Caused by: java.io.EOFException' "$at java.base/java.io.DataInputStream.readInt(D.java:1)"
    holds shown 'Caused by: java.io.EOFException' 'at Store.load(Store.java:8)'
}

test_the_wrong_line_is_marked_and_not_a_banner() {
    wrap 'echo "B+ tree"' '[ $1 != -r ] || { bptree "$@" | sed "2s/,.*/,5/"; echo Done; exit; }'
    compare 1 1 --rules left-first ./mine
    marks '[0-9]*,5' '[0-9]*,[0-9]\{7\}'

    wrap 'echo "B+ tree"' '[ $1 != -s ] || ! bptree "$@" | grep -qx "$3" || set -- -s "$2" 1' \
        '[ $1 != -s ] || set -- "$@" --path none' 'bptree "$@"; echo Done; exit'
    compare 1 1 --rules left-first ./mine
    stage searches WRONG
    marks 'NOT FOUND' '[0-9]\{7\}'

    wrap 'echo "B+ tree"' '[ $1 != -c ] || set -- "$@" --rules elmasri'
    compare 1 1 --rules left-first ./mine
    says 'the path to' out
    grep -q '^  B+ tree  *|' out
    grep -q '^> [0-9]' out
}

# The tree that this fault needs is too wide to be drawn from the top down, and too long for the
# report as an outline. Its last leaf is the one that matters.
test_the_picture_shows_the_subtree_that_matters() {
    wrap '[ $1 != -r ] || set -- "$@" --limit 13'
    compare 1 1 --rules left-first ./mine
    key=$(sed -n 's/^ranges: .* leaves out //p' out)
    grep -q "[*]\[[0-9 ]*${key}[0-9 ]*]\$" out || fail "no leaf has $key:" "$(cat out)"
    says ' below)' out
    marks '<missing>' "$key,[0-9]*"
    fits_a_screen
}

# A case that needs so large a tree would take long to shrink, so this calls the report's own part.
test_a_picture_that_is_long_even_when_folded_keeps_its_leaf() {
    make_index 9 3000
    mv index ours.dat
    key=$(tail -n 1 sorted | cut -d , -f 1)
    parts=$ROOT/tests/compare work=. kept=. bptree=bptree key=$key \
        sh -c '. "$parts/judge.sh"; . "$parts/report.sh"; show_tree' >out
    says "$key]" out
    [ "$(wc -l <out)" -le 12 ]
}

# Each of these characters is three bytes long and two columns wide.
test_korean_text_is_cut_between_characters() {
    ten=가나다라마바사아자차
    wrap "echo $ten$ten" "echo x$ten$ten$ten$ten$ten$ten$ten$ten >&2"
    compare 1 1 --rules left-first ./mine
    says "> ${ten}가나다라마바...  |" out
    says "  x$ten$ten$ten$ten$ten$ten${ten}가나다라마바..." out
}
