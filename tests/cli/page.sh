# shellcheck shell=sh
# The text of --trace --format html. tests/page/in_browser.sh has what takes a browser.

# shellcheck source=tests/page/sample.sh
. "$ROOT/tests/page/sample.sh"

# The rows' words, laid out as in a trace.
words_of() {
    sed -n '/^<section id="step-1"/,$ { s/^<h2>//p; s/^<li>/  /p; }' "$1" | sed 's/<[^>]*>//g'
}

# keys_with ATTRIBUTE STEP: of the page in `out`, the keys whose cells have that attribute.
keys_with() {
    sed -n "/^<section id=\"step-$2\"/,/^<\/section>/p" out | awk -F '[<>]' -v mark="$1" '
        marked { keys = keys " " $3 }
        { marked = /^<rect/ && index($0, mark) }
        END { print substr(keys, 2) }'
}

# marks STEP CHANGED KEY PATH
marks() {
    { keys_with 'stroke="#a550e6"' "$1"; keys_with 'fill="#ffc46b"' "$1"
        keys_with 'stroke="#e0690c"' "$1"; } >marked
    shift
    holds marked "$@"
}

# tells_as_the_trace -i|-d FILE: the page's words and the index after it are those of a text trace.
tells_as_the_trace() {
    cp index twin
    bptree -q "$1" twin "$2" --trace >trace
    cleanly -q "$1" index "$2" --trace --format html
    words_of out | grep -v '^  its .* sibling is' | diff trace -
    cmp index twin
    [ "$(grep -c '^<svg' out)" -eq $(($(grep -c '^[id]' trace) + 1)) ]
}

test_the_page_has_the_words_of_the_trace_under_all_rules() {
    for rules in left-first right-first merge-split silberschatz ramakrishnan elmasri btree \
        usfca-btree clrs left-first,separators=kept,equal=left; do
        bptree -c index 4 --rules "$rules"
        tells_as_the_trace -i "$DATA/rules/input.csv"
        tells_as_the_trace -d "$DATA/rules/delete.csv"
        says "<p>Rules: $rules</p>" out
    done
}

test_the_nodes_that_changed_are_marked() {
    use_sample
    printf '%s\n' 40 13 100 >keys
    cleanly -q -d index keys --trace --format html
    says '<h1>Deleting from a B+ tree of degree 5</h1>' out
    says 'Step 1 &middot; 6 pairs, height 2' out
    marks 0 '' '' ''
    marks 1 '68 86 68 84 86 100' '' ''
    marks 2 '' '' '68 86 11 12'
    marks 3 '68 68 84 86' '' ''
    # Only the row that changes nothing has coloured edges, and a caption.
    grep '^<path' out | grep -vc 'stroke="#7d8590"' >count
    holds count 1
    sed -n 's/.*>\(key .*\)<.*/\1/p' out >captions
    holds captions 'key 13: not found'
}

test_the_key_is_marked_where_its_pair_is() {
    printf '%s\n' 1,10 3,30 2,20 2,21 2,21 >rows
    bptree -c index 3
    cleanly -i index rows --on-duplicate replace --trace --format html
    marks 3 '2 1 2 3' 2 ''
    marks 4 '2 3' 2 ''
    marks 5 '' 2 '2 2 3'
    bptree -c index 3 --rules btree
    cleanly -q -i index rows --trace --format html
    says '<h1>Inserting into a B-tree of degree 3</h1>' out
    marks 3 '2 1 3' 2 ''
    marks 4 '' 2 2
}

test_an_emptied_tree_and_no_rows() {
    bptree -c index 3
    echo 1,10 | bptree -i index -
    echo 1 | cleanly -d index - --trace --format html
    sed -n '/id="step-1"/,$p' out >last
    says '>empty tree<' last
    : >none
    cleanly -i index none --trace --format html
    [ "$(grep -c '^<section' out)" -eq 1 ]
    [ "$(tail -n 1 out)" = '</html>' ]
}

test_a_large_tree_is_abridged() {
    make_index 8 20000
    head -n 1 rows | cleanly -q -d index - --trace --format html
    says ' subtrees<' out
    [ "$(grep -c '^<rect' out)" -lt 300 ]
    [ -n "$(keys_with 'stroke="#a550e6"' 1)" ]
}

test_an_abridged_page_names_the_siblings_before_a_refill() {
    bptree -c index 5
    awk 'BEGIN { for (key = 1; key <= 200; key++) print key "," key }' | bptree -i index -
    printf '%s\n' 105 1 | cleanly -q -d index - --trace --format html
    words_of out | grep 'sibling is' | head -n 2 >told
    holds told '  its left sibling is [103 104]' '  its right sibling is [107 108]'
    words_of out | sed -n '/^delete 1$/,$p' | grep -A 1 'underflow: the leaf' >told
    holds told '  underflow: the leaf [2] needs 2 keys' '  its right sibling is [3 4]'
    use_sample
    echo 11 | cleanly -q -d index - --trace --format html
    says underflow out
    lacks 'sibling is' out
}

test_stale_separators_do_not_hide_the_rows_own_change() {
    bptree -c kept 5 --rules right-first,separators=kept
    awk 'BEGIN { for (key = 1; key <= 6000; key++) print key "," key }' >rows
    awk -F , '$1 % 4 == 1' rows >first
    awk -F , '$1 % 2 == 1' rows | bptree -i kept -
    awk -F , '$1 % 2 == 0' rows | bptree -i kept -
    bptree -q -d kept first
    { echo 5 right-first; sed 1d kept; } >index
    echo 5999 | cleanly -q -d index - --trace --format html
    [ "$(grep -c '<li>stale separator' out)" -gt 1000 ]
    keys_with 'stroke="#a550e6"' 1 >marked
    says ' 5998 6000' marked
}

test_a_failed_change_prints_no_page_and_changes_nothing() {
    use_sample
    cp index before
    make_rows rising 1000 >rows
    echo 11,0 >extra
    refuses 1 'at most 1000 rows' -i index rows extra --trace --format html
    refuses 1 duplicate -i index extra --on-duplicate error --trace --format html
    echo 5,x >>extra
    refuses 1 extra:2 -i index "$DATA/sample/input.csv" extra --trace --format html
    cmp before index
    cleanly -q -i index rows --trace --format html
    says 'id="step-1000"' out
    cleanly -q -i index rows rows --trace
}

test_the_readme_picture_of_the_page_is_current() {
    write_sample_page
    [ "$(cksum <page.html)" = "$(cat "$ROOT/tests/page/sample.cksum")" ] ||
        fail 'the page has changed: run make, then sh tests/page/renew_picture.sh'
}
