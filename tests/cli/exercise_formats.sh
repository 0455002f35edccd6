# shellcheck shell=sh
# What -x prints in each format, and the formats that --draw shares with it.

# Names that each of HTML, DOT and LaTeX would obey.
write_hostile_names() {
    # shellcheck disable=SC2016 # a name, not a variable
    printf '%s\n' '<b>&lt "[x]" a\N $x_1^2 "%d{#}~" a--b "El Said"' >words
}

test_text_marks_what_changed_and_ends_with_the_counts() {
    cleanly -x 3 from '[2] / [1] [2 3]' insert 4 4 expect '[2 3] [1] [2] [3 4]' search 1
    holds out from '  [2]' ' +-+--+' '[1] [2 3]' '' \
        'insert 4' '   *[2 3]' ' +----+-----+' '[1] *[2] *[3 4]' '' \
        'insert 4: a duplicate, so nothing changes' '   [2 3]' ' +---+----+' '[1] [2] [3 4]' '' \
        'expect: the tree is as expected' '' \
        'search 1: 2 nodes read, found' '   *[2 3]' '  +---+----+' '*[1] [2] [3 4]' '' \
        '1 leaf split, 0 other splits, 0 borrows, 0 merges; height 2 levels, 1 edge'
}

# Its splits change nodes under several parents of one level, in a picture that is abridged.
test_text_of_a_large_tree_ends() {
    need_limit -v 500000
    awk 'BEGIN { for (i = 1; i <= 180; i++) print i * 73 % 199 }' >words
    # shellcheck disable=SC3045 # need_limit has tried it
    (ulimit -v 500000 && cleanly -x 3 - <words)
    [ "$(grep -c '^insert' out)" -eq 180 ]
}

test_the_counts_agree_with_the_words() {
    for rules in left-first merge-split btree clrs; do
        { make_rows shuffled 90; echo delete; make_rows shuffled 90 | sort -n | head -n 80; } | cut -d, -f1 |
            cleanly -x 4 - --rules "$rules" --trace
        tail -n 1 out | tr -cs '0-9' ' ' | cut -d ' ' -f 1-4 >counted
        holds counted "$(grep -Ec 'split the (full )?leaf' out) $(grep -Ec 'split the (full )?non-leaf' out) $(
            grep -Ec '^  borrow|split again' out) $(grep -Ec 'sibling, (pull|dropp)ing|two children' out)"
    done
    cleanly -x 3 --rules btree 1 2 3 delete 2 --trace
    says 'drop 2 and merge its two children' out
    says '0 borrows, 1 merge; height 1 level, 0 edges' out
}

test_midway_shows_a_node_before_it_is_mended() {
    cleanly -x 3 from '[2] / [1] [2]' delete 1 --midway --trace
    holds out from '  [2]' ' +-+-+' '[1] [2]' '' \
        'delete 1, midway: the leaf [] underflows' '  reach the leaf [1] by way of [2]' \
        '  take 1 out of the leaf: []' '  underflow: the leaf [] needs 1 key' \
        '  [2]' ' +-+-+' '![] [2]' '' \
        'delete 1' '  merge with the right sibling, dropping the separator 2: [2], parent []' \
        '  the empty root gives way to [2]: height 1' '*[2]' '' \
        '0 leaf splits, 0 other splits, 0 borrows, 1 merge; height 1 level, 0 edges'
    cleanly -x 3 from '[2 3] / [1] [2] [3 4]' insert 5 --midway --format brackets
    holds out 'from: [2 3] / [1] [2] [3 4]' \
        'insert 5, midway: [2 3] / [1] [2] [3 4 5] # the leaf [3 4 5] overflows' \
        'insert 5, midway: [2 3 4] / [1] [2] [3] [4 5] # the non-leaf node [2 3 4] overflows' \
        'insert 5: [3] / [2] [4] / [1] [2] [3] [4 5]'
    cleanly -x 4 --rules clrs from '[1 2 3]' insert 3 4 delete 1 --midway --format brackets
    holds out 'from: [1 2 3]' 'insert 3: [1 2 3] # a duplicate, so nothing changes' \
        'insert 4, midway: [1 2 3] # the leaf [1 2 3] is full' 'insert 4: [2] / [1] [3 4]' \
        'delete 1, midway: [2] / [1] [3 4] # the leaf [1] has no key to spare' \
        'delete 1: [3] / [2] [4]'
    exits 0 bptree -x 3 1 2 3 --midway --last --format brackets
    holds out '[2] / [1] [2 3]'
    says '--midway does nothing'
}

# For a while, a successor is both in the place that it has taken and in the leaf that is refilled.
test_midway_in_a_large_tree_reaches_the_node() {
    awk 'BEGIN { for (i = 1; i <= 400; i++) print i * 73 % 401; print "delete 101..180" }' >words
    cleanly -x 4 --rules clrs,replace=successor - --midway <words
    [ "$(grep -c ', midway' out)" -eq "$(grep -c '!\[' out)" ]
}

test_a_subtree_that_is_left_out_is_not_counted() {
    awk 'BEGIN { printf "from ["; for (i = 1; i <= 9; i++) printf " %d", 100 * i; printf "] /"
        for (i = 0; i <= 9; i++) if (i == 2) printf " [...]"; else printf " [%d..%d]", 100 * i, 100 * i + 38
        print " insert 50" }' >words
    cleanly -x 60 - --format html <words
    sed -n '/id="step-1"/,$p' out >last
    says '<p>Step 1</p>' last
    says '>8 subtrees<' last
    # The second leaf has no arrow, since the next one is not known.
    [ "$(grep -c '^<path d="M[0-9 ]*H' last)" -eq 1 ]
}

test_the_nodes_that_are_read() {
    cleanly -x 4 --format brackets from '[4 8] / [1 2] [4 6] [8 9]' search 3 range 2 6 range 2 7 \
        range 0 99 range 6 2
    sed -n 's/:.*#//p' out >results
    holds results 'search 3 2 nodes read, not found' 'range 2 6 3 nodes read, 3 keys found: 2 4 6' \
        'range 2 7 4 nodes read, 3 keys found: 2 4 6' 'range 0 99 4 nodes read, 6 keys found: 1 2 4 6 8 9' \
        'range 6 2 0 nodes read, no key found, as the first bound is above the second'
    cleanly -x 4 --format brackets --rules btree search 1 from '[4 8] / [1 2] [5 6] [9]' search 4 5 \
        range 4 8 range 2 9
    sed -n 's/:.*#//p' out >results
    holds results 'search 1 0 nodes read, not found' 'search 4 1 node read, found' \
        'search 5 2 nodes read, found' 'range 4 8 2 nodes read, 4 keys found: 4 5 6 8' \
        'range 2 9 4 nodes read, 6 keys found: 2 4 5 6 8 9'
}

test_a_trace_tells_of_names() {
    cleanly -x 3 from '[B] / [A] [B C]' delete A --trace --format brackets
    holds out 'from: [B] / [A] [B C]' 'delete A: [C] / [B] [C]' '  reach the leaf [A] by way of [B]' \
        '  take A out of the leaf: []' '  underflow: the leaf [] needs 1 key' \
        '  borrow from the right sibling: [B] and [C]' '  separator B becomes C: [C]'
}

test_wide_names_line_up() {
    echo '김철수 박민수 é' | LC_ALL=C.UTF-8 cleanly -x 3 - --last
    holds out '  [김철수]' ' ┌────┴────┐' '[é] [김철수 박민수]'
}

test_a_terminal_obeys_no_name() {
    for format in text brackets html tikz svg dot; do
        printf 'A\033c\302\233' | cleanly -x 3 - --trace --format "$format"
        says x1Bc out
        if tr -d '\n -~' <out | grep -q .; then fail "$format has a raw byte"; fi
    done
}

test_the_page_has_a_section_a_step() {
    write_hostile_names
    cleanly -x 3 - range a z --leaf-keys 3 --format html <words
    [ "$(grep -c '^<section' out)" -eq 9 ]
    says 'B+ tree of degree 3, with 3 keys to a leaf' out
    says '<h2>insert &#60;b&#62;&#38;lt</h2>' out
    says '>&#60;b&#62;&#38;lt</text>' out
    says '<h2>insert "[x]"</h2>' out
    says '<li>read the <span>leaf <code>[' out
    says '<span>leaf: <code>[' out
    says ']</code>,</span> copy' out
    says 'In all: 2 leaf splits' out
    lacks '<b>' out
}

test_a_range_marks_one_way_down_and_its_keys() {
    cleanly -x 4 from '[4 8] / [1 2] [4 6] [8 9]' range 2 6 --format html
    [ "$(grep -c '^<path.*stroke-width="3"' out)" -eq 1 ]
    [ "$(grep -c '^<rect.*fill="#ffc46b"' out)" -eq 3 ]
}

test_graphviz_shows_names_as_they_are() {
    need dot
    write_hostile_names
    cleanly -x 3 - --format dot <words
    dot -Tsvg out >picture
    for name in '>&lt;b&gt;&amp;lt<' '>[x]<' '>a\N<' '>El Said<'; do says "$name" picture; done
}

# typesets ENGINE: compiles the file out, and leaves the text of the result in the file typeset.
typesets() {
    cp out steps.tex
    opens steps.tex "$1"
    pdftotext steps.pdf typeset
}

test_tikz_compiles_with_any_ascii() {
    write_hostile_names
    cleanly -x 3 - delete a--b range a z --trace --format tikz <words
    [ "$(grep -c 'begin{tikzpicture}' out)" -eq 9 ]
    typesets pdflatex
    # shellcheck disable=SC2016 # a name, not a variable
    for name in '<b>&lt' 'a\N' '$x_1^2' '%d{#}~' 'a--b'; do says "$name" typeset; done
}

# The second line has the ends of each range of characters that is left to pdflatex.
# shellcheck disable=SC1112 # typographic quotes are what is tested
test_pdflatex_sets_european_names() {
    echo 'O’Brien Hawai‘i Smith–Jones a—b x“y” Wałęsa Gödel Ștefan
        a¡ĥ bĨķ cĹľ dŁň eŊť fŨž gǄǔ hǦǫ iȘț jẞ k‐― l‚„ m‹›€' | cleanly -x 30 - --format tikz
    lacks fontspec out
    typesets pdflatex
}

test_other_alphabets_get_a_font_that_has_them() {
    for name in Ħamrun Ωμέγα Чехов; do
        echo "Ștefan $name" | cleanly -x 3 - --format tikz
        says 'setmonofont{DejaVu Sans Mono}' out
    done
    echo 'Ștefan Nguyễn Trương' | cleanly -x 3 - --format tikz
    says fontspec out
    lacks setmonofont out
    need luaotfload-tool
    fc-list | grep -q 'Noto Sans Mono CJK KR' || skip 'the font Noto Sans Mono CJK KR is not installed'
    echo '김철수 박민수 이영희' | cleanly -x 3 - --format tikz
    typesets lualatex
    says 김철수 typeset
}

test_the_document_has_a_title_and_a_legend() {
    cleanly -x 4 --rules clrs 1 --format tikz
    says 'section*{An exercise on a B-tree of degree 4}' out
    says 'Rules: \texttt{clrs}' out
    says 'colorbox{violet!15}{\strut changed by the step}' out
    says 'changed/.style={fill=violet!15}' out
    lacks 'about to be' out
    cleanly -x 4 1 --format tikz --midway
    says 'colorbox{red!25}{\strut about to be split or refilled}' out
    cleanly -x 4 1 --format tikz --last
    lacks colorbox out
}

test_a_document_calls_a_given_tree_the_starting_tree() {
    cleanly -x 4 from '[1]' insert 2 --format tikz
    says '\texttt{the starting tree}' out
    says '\texttt{insert 2}' out
    cleanly -x 4 from '[1]' --format html
    says '<h2>the starting tree</h2>' out
}

test_tikz_drops_empty_slots_before_it_shrinks() {
    cleanly -x 4 --leaf-keys 2 1 2 3 --last --format tikz
    # Three slots in the root and two in each leaf; two pointers to children, and one link.
    [ "$(grep -c '^.draw.plain' out)" -eq 7 ]
    [ "$(grep -c '^.draw.-stealth' out)" -eq 3 ]
    cleanly -x 5 11..40 --last --format tikz
    [ "$(grep -c '^.draw.plain' out)" -eq "$(grep -c '^.node' out)" ]
    says 'scale=0.8' out
    exits 0 bptree -x 5 11..90 --last --format tikz
    says '1 picture has type too small to read, down to 3.'
}

# paste_into CLASS BEFORE AFTER: compiles the file picture in a document that loads only tikz.
paste_into() {
    printf '%s\n' "\\documentclass$1\\usepackage{tikz}\\begin{document}" "$2" >out
    cat picture >>out
    printf '%s\n' "$3" '\end{document}' >>out
    typesets pdflatex
}

test_a_pasted_picture_fits_the_line_that_it_finds() {
    {
        bptree -x 4 --rules silberschatz 2,3,5,7,11,17,19,23,29,31 --last --format tikz
        bptree -x 5 --load 4 11..26 insert 27 --midway --format tikz
        echo Wałęsa Ștefan Ana Mihai Ioana Radu | bptree -x 3 - --last --format tikz
    } | awk '/begin.tikzpicture/, /end.tikzpicture/ { print } /end.tikzpicture/ { print "" }' >picture
    says ', alarm]' picture
    paste_into '[twocolumn]{article}' '' ''
    kpsewhich beamer.cls >/dev/null || skip 'beamer is not installed'
    paste_into '{beamer}' '\begin{frame}' '\end{frame}'
    says 31 typeset
}

test_a_picture_can_be_pasted_under_spanish_babel() {
    need kpsewhich
    kpsewhich spanish.ldf >/dev/null || skip 'Spanish babel is not installed'
    write_hostile_names
    bptree -x 3 - Muñoz '"a<<b>>c"' --midway --format tikz <words |
        awk '/begin.tikzpicture/, /end.tikzpicture/ { print } /end.tikzpicture/ { print "" }' >picture
    paste_into '{article}\usepackage[spanish]{babel}' '' ''
    for name in '<b>&lt' 'a<<b>>c'; do says "$name" typeset; done
}

test_tikz_of_large_trees_fits_the_page() {
    awk 'BEGIN { for (i = 1; i <= 100; i++) printf "name%0300d\n", i }' |
        exits 0 bptree -x 3 - --last --format tikz
    typesets pdflatex
    # More keys are found than TeX could read from one line.
    awk 'BEGIN { printf "from ["; for (i = 1; i <= 9000; i++) printf " name%020d", i; print "] range a z" }' |
        exits 0 bptree -x 10000 - --format tikz
    typesets pdflatex
    make_index 40 5000
    exits 0 bptree --draw index --format tikz --key "$(sed -n '1s/,.*//p' rows)"
    typesets pdflatex
    says pairs typeset
}

test_brackets_of_an_index_are_never_abridged() {
    use_sample
    cleanly --draw index --format brackets
    holds out '[40 84] / [11 12] [40 68] [84 86 100]'
    make_index 5 2000 --rules btree
    exits 0 bptree --draw index --format brackets --depth 1
    says '--key and --depth do nothing'
    [ "$(tr -cs '0-9' '\n' <out | grep -c .)" -eq 2000 ]
}
