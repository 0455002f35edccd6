# shellcheck shell=sh
# The project's own linter finds what it is there for.

test_a_list_whose_failure_is_ignored_is_named() {
    cat >script <<'END'
a && b
if a && b; then c && d; fi
a && b || fail 'c && d'
(a && b) # c && d
x="$(a && b)"
{ dd if=x && b; } >file
a &&
    b
while a &&
    b; do :; done
a || { b && c; }
END
    exits 1 sh "$ROOT/tests/unchecked_lists.sh" script
    cut -d: -f2 out >lines
    holds lines 1 2 6 7 11
}
