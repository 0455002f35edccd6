# shellcheck shell=sh
# What the tests of tests/compare.sh share. They run it on wrappers round bptree, and few cases and
# a fixed seed keep them short. Case 1 only inserts; case 2 also deletes, down to an empty tree.

# wrap LINE...: makes the program `mine`, which runs these lines and then bptree.
wrap() {
    need_plain_build
    skip_on_windows 'thousands of runs would take too long'
    printf '%s\n' '#!/bin/sh' "$@" 'exec bptree "$@"' >mine
    chmod +x mine
    BPTREE=$(command -v bptree)
    export BPTREE
}

wrap_rules() {
    wrap "[ \$1 != -c ] || exec bptree \"\$@\" --rules $1"
}

# compare STATUS CASES ARGUMENT...
compare() {
    verdict=$1 cases=$2
    shift 2
    exits "$verdict" sh "$ROOT/tests/compare.sh" --seed 1 --cases "$cases" "$@"
}

names_rules() {
    sed -n 's/^paths: *match --rules //p' out >named
    holds named "$@"
}

# stage NAME VERDICT: the summary's line for that stage starts so.
stage() {
    says "$(printf '%-10s%s' "$1:" "$2")" out
}

# marks LEFT RIGHT: patterns for the two sides of the row that > marks.
marks() {
    grep -q "^> $1  *| *$2\$" out || fail "> does not mark $1 and $2:" "$(cat out)"
}

fits_a_screen() {
    [ "$(wc -l <out)" -le 50 ] || fail 'the report is too long:' "$(cat out)"
}
