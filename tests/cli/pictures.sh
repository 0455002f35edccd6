# shellcheck shell=sh
# --draw, and what only a terminal sees.

ESCAPE=$(printf '\033')

test_text_is_ascii_outside_a_utf8_locale() {
    use_sample
    cleanly --draw index --key 68
    holds out '        *[40 84]' '   +--------+---------+' '[11 12] *[40 68] [84 86 100]' \
        'key 68: value 97321'
    LC_ALL=en_US.UTF-8 bptree --draw index >out
    holds out '         [40 84]' '   ┌───────┬┴────────┐' '[11 12] [40 68] [84 86 100]'
    cleanly --draw index --depth 1
    holds out '[40 84] (7 pairs below)'
}

test_a_large_tree_is_abridged_around_the_path() {
    make_index 64 100000
    cleanly --draw index --key 77777000
    grep -q '+- \*\[.*77777000[] ]' out
    says ' leaves, ' out
    [ "$(wc -l <out)" -le 20 ]
}

test_an_empty_tree_in_every_format() {
    bptree -c index 3
    for format in text svg dot; do
        cleanly --draw index --format "$format"
        says 'empty tree' out
    done
}

test_graphviz_accepts_the_dot_format() {
    need dot
    make_index 64 100000
    for index in index "$DATA/rules/btree-4.deleted"; do
        bptree --draw "$index" --format dot --key 79 >picture
        exits 0 dot -Tplain picture
        holds err
    done
}

test_colour_only_on_a_terminal() {
    use_sample
    export TERM=xterm
    exits 0 on_terminal bptree --draw index --key 68
    says "${ESCAPE}[1;33m*[40 68]" out
    exits 0 env NO_COLOR=1 on_terminal bptree --draw index --key 68
    lacks "$ESCAPE" out
}

slow_rows() {
    make_rows rising 40000
    sleep 1
    make_rows rising 40000
}

test_progress_only_on_a_terminal_and_cleared() {
    export TERM=xterm
    bptree -c index 5
    slow_rows | exits 0 on_terminal bptree -i index - --on-duplicate replace
    says 'bptree: inserting' out
    printf '\r\033[K' >cleared
    tail -c 4 out | cmp - cleared
    slow_rows | exits 0 on_terminal bptree -i index - -q
    holds out
    slow_rows | cleanly -i index - --on-duplicate replace
}
