# shellcheck shell=sh
# The documents of a quiz: its sheets and solutions in each format. tests/page/sheet.sh has what
# takes a browser.

# The words of standard input, each on a line.
one_word_a_line() {
    tr -s ' \n\f' '\n' | grep .
}

# The seeds that standard input shows, in any format. A text sheet also has an indented example.
seeds_in() {
    sed -n '/^  *Seed/d; s/.*Seed:[^0-9]*\([0-9]*\).*/\1/p' | xargs
}

# pages_with WORDS PDF: the numbers of the pages that start with those words, and of the last page.
pages_with() {
    pdftotext "$2" - | awk -v RS='\f' -v words="$1" 'index($0, words) == 1 { print NR } END { print NR }' | xargs
}

test_the_sheet_has_the_question_and_the_rules_of_explain() {
    cleanly -x 4 --rules silberschatz --quiz 1
    for part in 'Seed: 1' 'Name: ___' '2. delete 45' 'Marks: ' 'do the 3 steps' \
        '1. [45 60 79] / [15 20 21] [45 59] [60 61 76] [79 87]'; do says "$part" out; done
    awk 'length > 79 { exit 1 }' out
    sed -n '/^Nodes:/,$p' out >rules
    echo >>rules
    bptree --explain 4 --rules silberschatz | sed -n '/^Sizes:/q; /^Nodes:/,$p' | diff rules -
}

test_a_sheet_holds_only_the_tree_to_start_from() {
    for format in text tikz html; do
        cleanly -x 4 --rules silberschatz --quiz 1 --format "$format"
        says '[45 60 79] / [15 20 21] [45 59] [60 61 76] [79 87]' out
        # Step 1 inserts 64, so every later tree has it.
        sed '/<script>/,/<.script>/d' out | grep -E '(^|[ [{>])64($|[] }<])' >lines
        [ "$(grep -c . lines)" -eq 1 ]
        says '1. insert 64' lines
    done
    # The scripts are the same for every quiz, so they know nothing of this one.
    sed -n '/<script>/,/<.script>/p' out >scripts
    bptree -x 5 --rules btree --quiz 2 --format html | sed -n '/<script>/,/<.script>/p' | cmp scripts -
}

test_every_format_has_the_same_seeds() {
    seeds=$(bptree -x 4 --quiz 1000 --sheets 30 --format brackets | seeds_in)
    [ "$(echo "$seeds" | wc -w)" -eq 30 ]
    for format in text brackets html tikz svg dot; do
        for solution in '' --solution; do
            exits 0 bptree -x 4 --quiz 1000 --sheets 30 ${solution:+"$solution"} --format "$format"
            sed '/<script>/,/<.script>/d' out | seeds_in >shown
            holds shown "$seeds"
            cp out "all.$format"
            case $format in
            svg | dot) opens "all.$format" ;;
            text) [ "$(tr -cd '\f' <out | wc -c)" -eq 29 ] ;;
            html) [ -z "$(grep -o ' id="[^"]*"' out | sort | uniq -d)" ] ;;
            esac
        done
    done
}

test_a_sheet_of_a_class_is_the_sheet_of_its_seed() {
    for solution in '' --solution; do
        for seed in $(bptree -x 5 --quiz 7 --sheets 3 --format brackets | seeds_in); do
            bptree -x 5 --quiz "$seed" ${solution:+"$solution"}
            printf '\f\n'
        done | sed '$d' >expected
        bptree -x 5 --quiz 7 --sheets 3 ${solution:+"$solution"} | diff expected -
    done
}

test_the_solution_has_the_numbers_of_the_sheet() {
    cleanly -x 3 --quiz 1 --solution --format brackets
    holds out '# Seed: 1' 'from: [21 79] / [15] [21 76] [79 87]' \
        '1. insert 78: [76] / [21] [79] / [15] [21] [76 78] [79 87]' \
        '2. delete 15: [76 79] / [21] [76 78] [79 87]' '3. delete 21: [78 79] / [76] [78] [79 87]'
    cleanly -x 3 --quiz 1 --solution --midway --trace
    for part in 'the starting tree' '1. insert 78, midway: the leaf [21 76 78] overflows' \
        '  take 21 out of the leaf'; do says "$part" out; done
    cleanly -x 3 --quiz 1 --solution --format tikz
    says 'texttt{3. delete 21}' out
    cleanly -x 3 --quiz 1 --solution --format svg
    sed -n 's/.*>\(.*\)<.text>/\1/p' out | xargs >keys
    holds keys '78 79 76 78 79 87 Seed: 1'
}

# The sheets differ only in their bodies, so one run of TeX takes them all.
test_every_sheet_is_typeset_on_two_pages_with_all_its_rules() {
    bptree -x 4 --quiz 1 --format tikz | sed '/begin{document}/q' >sheets.tex
    printf '%s\n' '\pagestyle{empty}' >>sheets.tex
    for kind in 3:left-first 4:right-first 5:merge-split 6:silberschatz 7:ramakrishnan 9:elmasri \
        9:btree 5:usfca-btree 8:clrs; do
        set -- -x "${kind%:*}" --quiz 7 --rules "${kind#*:}"
        bptree "$@" | sed -n '/^Marks:/,$p' >>expected
        cleanly "$@" --format tikz
        [ "$(grep -c '^.framebox.*[0-9]\. [id]' out)" -eq "$(bptree "$@" | grep -c '^ *[0-9]\. [id]')" ]
        sed '1,/begin{document}/d; s/end{document}/newpage/' out >>sheets.tex
    done
    printf '%s\n' '\end{document}' >>sheets.tex
    opens sheets.tex
    pages_with 'A quiz on' sheets.pdf >pages
    holds pages '1 3 5 7 9 11 13 15 17 18'
    pdftotext -raw sheets.pdf - | tr '\f' '\n' | sed -n '/^A quiz on/,/^Marks:/{/^Marks:/!d;}; p' |
        one_word_a_line >typeset
    one_word_a_line <expected | diff - typeset
}

test_each_typeset_solution_starts_a_page() {
    bptree -x 3 --quiz 1 --sheets 3 --solution --format tikz >solutions.tex
    opens solutions.tex
    pages_with 'The solution' solutions.pdf >pages
    holds pages '1 2 3 3'
}

test_a_wide_tree_is_stacked_and_not_shrunk() {
    for degree in 3 4 5 6 7 8 9; do
        cleanly -x "$degree" --leaf-keys 9 --quiz 1 --sheets 5 --solution --midway --format tikz
        [ "$(grep -c 'scale=1.00000' out)" -eq "$(grep -c 'begin{tikzpicture}' out)" ]
    done
    bptree -x 9 --quiz 1 --format brackets | sed 's|.*/||; s/ insert.*//' | tr -d '[]' | xargs >leaves
    bptree -x 9 --quiz 1 --format tikz | sed -n 's/^.node at (\(.*\),\(.*\)) {\(.*\)};/\1 \2 \3/p' >tikz.places
    bptree -x 9 --quiz 1 --format html | sed -n 's/^<text x="\([0-9]*\)" y="\([0-9]*\)".*>\(.*\)<.*/\1 \2 \3/p' >html.places
    # Below the root there are eight columns. Read from the top, they give the keys in order.
    for places in tikz.places html.places; do
        awk '$2 > 40' "$places" | LC_ALL=C sort -k 1,1n -k 2,2n >columns
        cut -d ' ' -f 3 columns | xargs | diff leaves -
        [ "$(cut -d ' ' -f 1 columns | sort -u | wc -l)" -eq 8 ]
    done
}
