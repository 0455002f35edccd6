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
    need on_terminal
    use_sample
    export TERM=xterm
    exits 0 on_terminal bptree --draw index --key 68
    says "${ESCAPE}[1;33m*[40" out
    for setting in NO_COLOR=1 TERM=dumb; do
        exits 0 env "$setting" on_terminal bptree --draw index --key 68
        lacks '[1;33m' out
    done
}

slow_rows() {
    make_rows rising 40000
    sleep 1
    make_rows rising 40000
}

# Wine's console redraws the screen in its own way, so there only the words can be checked.
ends_cleared() {
    printf '\r\033[K' >cleared
    on_windows || tail -c 4 out | cmp - cleared
}

test_progress_only_on_a_terminal_and_cleared() {
    need on_terminal
    export TERM=xterm
    bptree -c index 5
    slow_rows | exits 0 on_terminal bptree -i index - --on-duplicate replace
    says 'inserting' out
    ends_cleared
    slow_rows | exits 0 on_terminal bptree -i index - -q
    lacks 'inserting' out
    slow_rows | cleanly -i index - --on-duplicate replace
}

rows_until_stopped() {
    while [ ! -e stopped ] && make_rows rising 40000; do sleep 0.1; done
}

test_ctrl_c_clears_the_progress_bar() {
    need on_terminal
    need_signals
    export TERM=xterm
    bptree -c index 5
    trap ': >stopped' EXIT
    # shellcheck disable=SC2016 # the inner shell expands it
    rows_until_stopped |
        with_default_signals on_terminal sh -c 'echo $$ >pid && exec bptree -i index -' >out &
    await grep -qs inserting out
    kill -INT "$(cat pid)"
    if wait $!; then fail "it went on"; fi
    ends_cleared
    holds index 5
}

test_progress_goes_by_the_width_of_the_terminal() {
    need on_terminal
    bptree -c index 5
    slow_rows | exits 0 env TERM=xterm COLUMNS=14 on_terminal bptree -i index - --on-duplicate replace
    says 'inser' out
    lacks 'insert' out
}

test_progress_keeps_clear_of_notes_and_results() {
    need on_terminal
    skip_on_windows "wine's console redraws the screen in its own way"
    export TERM=xterm
    bptree -c index 5
    slow_rows | exits 0 on_terminal bptree -i index -
    says "$(printf '\r\033[K')bptree: standard input:40001: skipped" out
    slow_rows | exits 0 on_terminal bptree -s index --keys - --path none
    lacks searching out
    slow_rows | exits 0 on_terminal sh -c 'bptree -s index --keys - >values'
    says searching out
}
