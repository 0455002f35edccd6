# shellcheck shell=sh
# A quiz's HTML sheet, as a student answers it on a phone, in Chromium. Run by .ci/page.sh.

# shellcheck source=tests/page/browser.sh
. "$ROOT/tests/page/browser.sh"

START='[40 94] / [6 14 36] [40 62 63] [94 96]'

# open_sheet ADDRESS_END WORD...: opens the page that bptree -x prints for these words.
open_sheet() {
    address=sheet.html$1
    shift
    bptree -x "$@" --format html >sheet.html
    open_browser
    resize 360 700 true
    visit "$address"
}

# step NUMBER PART: a selector.
step() {
    echo ".chosen .step:nth-child($1) $2"
}

element() {
    echo "document.querySelector('$1')"
}

# draws STEP KEYS: the keys of the typed tree's picture, level by level.
draws() {
    is "[...document.querySelectorAll('$(step "$1" text)')].map(key => key.textContent).join(' ')" "$2"
}

shows_sheet() {
    is "[...document.querySelectorAll('article')].filter(sheet => sheet.checkVisibility())
        .map(sheet => sheet.id)" "$1"
}

save_as() {
    click '.chosen .save'
    tries=0
    until [ -s "$1" ]; do
        [ $((tries += 1)) -lt 600 ] || fail "$1 was not saved"
        await_frame
    done
}

has_no_complaints() {
    webdriver POST /se/log '{"type": "browser"}' >complaints
    holds complaints '[]'
}

test_from_typing_to_a_full_score() {
    open_browser
    resize 360 700 true
    for degree in 3 6; do
        set -- "$degree" --rules silberschatz --quiz 1000 --sheets 30
        bptree -x "$@" --format html >"$degree.html"
        visit "$degree.html"
        type_into '#sheet' 12
        shows_sheet sheet-12
        seed=$(bptree -x "$@" --format brackets | sed -n 's/^# Seed: //p' | sed -n 12p)
        bptree -x "$degree" --rules silberschatz --quiz "$seed" --solution --format brackets |
            sed -n 's/^[0-9][^:]*: //p' >trees
        type_into '.chosen .name' '김철수 [s12]'
        steps=0
        while read -r tree; do
            steps=$((steps + 1))
            keys=$(echo "$tree" | tr -d '[]/' | xargs)
            # As on a phone: round brackets, and a line for each level.
            [ "$steps" -ne 2 ] || tree=$(echo "$tree" | sed 's/\[/(/g; s/]/)/g; s| / |\\n|g')
            type_into "$(step "$steps" textarea)" "$tree"
            draws "$steps" "$keys"
        done <trees
        is document.documentElement.scrollWidth 360
        save_as "answer-$seed.txt"
        cleanly -x "$@" --mark "answer-$seed.txt"
        holds out file,name,seed,score,out_of,review "answer-$seed.txt,김철수 [s12],$seed,$steps,$steps,"
        rm "answer-$seed.txt"
    done
    has_no_complaints
}

test_one_press_fills_a_box_with_the_tree_before() {
    open_sheet '' 4 --quiz 1
    click "$(step 1 button)"
    is "$(element "$(step 1 textarea)").value" "$START"
    type_into "$(step 1 textarea)" '[2] / [1] [2 3]'
    click "$(step 2 button)"
    draws 2 '2 1 2 3'
    # Typed text is replaced only if the student agrees.
    click "$(step 1 button)"
    tell /alert/dismiss '{}'
    draws 1 '2 1 2 3'
    click "$(step 1 button)"
    tell /alert/accept '{}'
    draws 1 '40 94 6 14 36 40 62 63 94 96'
}

# cannot_read TEXT REASON
cannot_read() {
    type_into "$(step 1 textarea)" "$1"
    is "$(element "$(step 1 .trouble)").textContent.includes('$2')" true
    draws 1 ''
}

test_the_page_says_what_cannot_be_read_but_not_what_is_wrong() {
    open_sheet '' 4 --quiz 1
    cannot_read '[5] / [1 2' 'needs a ] at its end'
    cannot_read '[5] / [1 2 [5]' 'needs a ] at its end'
    cannot_read '[5] / 1 2] [5]' 'outside the brackets'
    cannot_read '[<b>5]' 'is not a key'
    cannot_read '[5] / [] [5]' 'has no keys'
    cannot_read / 'There is no node'
    cannot_read '[5] / [1]' 'Level 2 has 1 node, but the keys of the level above it need 2'
    cannot_read '[5] / [1] [5] [7]' 'Level 2 has 3 nodes'
    type_into "$(step 1 textarea)" '［９，1|_］ [8 7 6 5 4] [1]; [1*]'
    draws 1 '9 1 8 7 6 5 4 1 1'
    is "$(element "$(step 1 .trouble)").textContent" ''
    has_no_complaints
}

test_text_that_cannot_be_read_is_saved_under_its_own_step() {
    open_sheet '' 4 --quiz 1
    type_into "$(step 1 textarea)" '40 94\n2. 63'
    save_as answer-1.txt
    holds answer-1.txt 'Name: ' 'Seed: 1' 'Rules: left-first (degree 4)' '1. 40 94 2. 63' 2. 3. 4. 5.
    is "$(element .news).textContent.includes('Your name is missing. Step 1 has no tree')" true
    exits 1 bptree -x 4 --quiz 1 --mark answer-1.txt
    says '1. insert 84: unread' out
    says '2. insert 34: missing' out
}

test_the_answer_can_be_copied() {
    open_sheet '' 4 --quiz 1
    click "$(step 1 button)"
    click .copy
    is "$(element .news).textContent.startsWith('Copied')" true
    evaluate "$(element .answer).value" >copied
    says "1. $START" copied
    click "$(step 5 textarea)"
    press control v
    evaluate "$(element "$(step 5 textarea)").value" | diff copied -
}

test_the_text_survives_a_reload_and_stays_with_its_sheet() {
    open_sheet '#sheet-2' 4 --quiz 1 --sheets 3
    type_into '.chosen .name' Kim
    type_into "$(step 3 textarea)" '[7 8]'
    tell /refresh '{}'
    shows_sheet sheet-2
    is "[sheet.value, $(element '.chosen .name').value]" 2,Kim
    draws 3 '7 8'
    type_into '#sheet' 3
    draws 3 ''
    bptree -x 4 --rules btree --quiz 1 --sheets 9 --format html >sheet.html
    tell /refresh '{}'
    is "[...document.querySelectorAll('.step textarea')].some(box => box.value)" false
}

test_a_number_that_no_sheet_has_shows_none() {
    open_sheet '#sheet-4' 4 --quiz 1 --sheets 3
    shows_sheet ''
    is "$(element '#no-sheet').textContent" 'There is no such sheet.'
    visit sheet.html#sheet-3
    await_frame
    shows_sheet sheet-3
    has_no_complaints
}

test_each_solution_has_its_own_steps() {
    open_sheet '#sheet-2-step-1' 4 --quiz 1 --sheets 3 --solution
    shows_sheet sheet-2
    click '#next'
    is "[location.hash, place.value, $(element .current).id]" '#sheet-2-step-2,2 of 5,sheet-2-step-2'
    type_into '#sheet' 3
    shows_sheet sheet-3
    is "$(element .current).id" sheet-3-step-0
    has_no_complaints
}

test_on_paper_each_sheet_has_two_pages_and_legible_keys() {
    need pdftotext
    open_browser
    for degree in 3 6 9; do
        bptree -x "$degree" --quiz 1 --sheets 3 --format html >sheet.html
        visit sheet.html
        print_page sheet.pdf
        pdftotext sheet.pdf - | awk -v RS='\f' '/^A quiz on/ { print NR } END { print NR }' | xargs >pages
        holds pages '1 3 5 6'
        # No word's box is less than 8 points high.
        pdftotext -bbox sheet.pdf - | awk -F '"' '/<word/ && $8 - $4 < 8 { print }' >small
        [ ! -s small ]
    done
    use_media print light
    is "[...document.querySelectorAll('.step textarea')].every(box => box.offsetHeight > 100)" true
    is "[...document.querySelectorAll('button, .chooser')].some(part => part.checkVisibility())" false
}
