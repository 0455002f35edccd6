# shellcheck shell=sh
# The page of --trace --format html, as a reader uses it in Chromium. Run by .ci/page.sh.

# shellcheck source=tests/page/browser.sh
. "$ROOT/tests/page/browser.sh"
# shellcheck source=tests/page/sample.sh
. "$ROOT/tests/page/sample.sh"
# shellcheck source=tests/support/examples.sh
. "$ROOT/tests/support/examples.sh"

ALL_STEPS=0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15

shows_steps() {
    is "[...document.querySelectorAll('section')].filter(step => step.checkVisibility())
        .map(step => step.id.slice(5))" "$1"
}

is_at_step() {
    shows_steps "$1"
    is '[location.hash, slider.value, place.value]' "#step-$1,$1,$1 of 15"
}

box_of() {
    echo "document.querySelector('$1').getBoundingClientRect()"
}

open_sample() {
    write_sample_page
    open_browser
    visit "page.html${1:-}"
}

test_buttons_step_and_stop_at_the_ends() {
    open_sample
    shows_steps 0
    is '[back.ariaDisabled, next.ariaDisabled]' true,false
    click '#back'
    is_at_step 0
    click '#next'
    click '#next'
    is_at_step 2
    click '#back'
    is_at_step 1
    visit page.html#step-15
    click '#next'
    is_at_step 15
    is '[back.ariaDisabled, next.ariaDisabled]' false,true
    click '#all'
    shows_steps "$ALL_STEPS"
    click '#all'
    is_at_step 15
}

test_keys_and_the_slider_step() {
    open_sample
    press right
    is_at_step 1
    press end
    press left
    is_at_step 14
    press alt right
    is_at_step 14
    press home
    is_at_step 0
    click '#slider'
    middle=$(evaluate slider.value)
    [ "$middle" -eq 7 ] || [ "$middle" -eq 8 ] || fail "the slider's middle is step $middle"
    is_at_step "$middle"
    # The slider now has the focus, and must not take the key as well.
    press right
    is_at_step $((middle + 1))
}

test_the_address_keeps_the_step() {
    open_sample '#step-12'
    is_at_step 12
    press right
    tell /refresh '{}'
    is_at_step 13
    is "document.querySelector('.current h2').textContent" 'insert 41,63485'
    visit page.html#step-99
    shows_steps 15
    visit page.html#nonsense
    shows_steps 0
}

test_without_scripts_all_steps_are_listed() {
    write_sample_page
    open_browser
    emulate setScriptExecutionDisabled '{"value": true}'
    visit page.html#step-3
    shows_steps "$ALL_STEPS"
    is "$(box_of nav).height" 0
}

test_print_lists_all_steps_in_dark_ink() {
    open_sample '#step-3'
    use_media print dark
    resize 500 700
    shows_steps "$ALL_STEPS"
    is "$(box_of nav).height" 0
    is "$(box_of '#step-15 svg').right <= 500" true
    is 'getComputedStyle(document.body).color' 'rgb(31, 35, 40)'
}

test_light_and_dark() {
    open_sample
    colours='(style => [style.color, style.backgroundColor])(getComputedStyle(document.body))'
    use_media screen light
    is "$colours" 'rgb(31, 35, 40),rgb(255, 255, 255)'
    use_media screen dark
    is "$colours" 'rgb(230, 237, 243),rgb(13, 17, 23)'
}

test_the_words_are_beside_the_tree_or_on_a_phone_below_it() {
    open_sample '#step-13'
    is "$(box_of '.current h2').left >= $(box_of '.current figure').right" true
    resize 360 700 true
    for step in 13 14 15; do
        visit "page.html#step-$step"
        tell /refresh '{}'
        is "$(box_of '.current h2').top >= $(box_of '.current figure').bottom" true
        is document.documentElement.scrollWidth 360
        is "$(box_of '.current svg').width > 360" true
        key="document.querySelector('.current [fill=' + CSS.escape('#ffc46b') + ']')"
        is "(box => box.left > 0 && box.right < 360)($key.getBoundingClientRect())" true
    done
}

# The manual's examples make the page of a solution and the sheet of a quiz.
open_the_pages_of_the_examples() {
    run_the_manual
    for page in *.html; do
        visit "$page"
        is "[...document.querySelectorAll('svg')].some(svg => svg.checkVisibility())" true
    done
}

test_nothing_is_fetched_and_nothing_goes_wrong() {
    write_sample_page
    open_browser
    visit page.html
    webdriver POST /se/log '{"type": "performance"}' >at_start
    tell /refresh '{}'
    press end
    webdriver POST /se/log '{"type": "performance"}' | tr -d '\134' | tr '}' '\n' |
        sed -n 's/.*"referrerPolicy":.*"url":"\([^"]*\)".*/\1/p' | sort -u >requests
    holds requests "file://$PWD/page.html"
    open_the_pages_of_the_examples
    webdriver POST /se/log '{"type": "browser"}' >complaints
    holds complaints '[]'
}

test_a_picture_midway_belongs_to_its_step() {
    bptree -x 3 1..5 --midway --format html >page.html
    open_browser
    visit page.html#step-4
    press right
    press right
    shows_steps 5-2
    is '[location.hash, place.value]' '#step-5-2,picture 9 of 10'
    is "document.querySelector('.totals').checkVisibility()" false
    tell /refresh '{}'
    press right
    shows_steps 5
    is "[place.value, document.querySelector('.totals').checkVisibility()]" 'picture 10 of 10,true'
}

test_no_line_parts_a_node_from_the_word_or_mark_beside_it() {
    open_sample '#step-13'
    for width in 300 330 360 390; do
        resize "$width" 700 true
        is "[...document.querySelectorAll('.current li span')].every(span => span.offsetHeight < 30)" true
    done
}

test_a_phone_shows_no_half_of_a_key_and_says_where_to_scroll() {
    bptree -x 4 11..40 --last --format html >page.html
    open_browser
    resize 360 700 true
    visit page.html
    is "figure = document.querySelector('figure')" '[object HTMLElement]'
    hint="getComputedStyle(figure, '::after').content.replace(/[^a-z ]/g, c => c > 'z' ? '*' : '')"
    is "$hint" '* scroll to see more *'
    # Steps of three pixels bring the frame's edges into several keys.
    for left in 0 3 6 9 12 15 18 21 24 27; do
        evaluate "figure.scrollLeft = $left" >/dev/null
        await_frame
        is "[...figure.querySelectorAll('text')].every(key => {
            const box = key.getBoundingClientRect(), frame = figure.getBoundingClientRect();
            return key.checkVisibility({visibilityProperty: true}) ===
                (box.left >= frame.left && box.right <= frame.right) })" true
        [ "$left" -gt 0 ] || is "$hint" ' scroll to see more *'
    done
    resize 1800 700
    await_frame
    is "[$hint, document.querySelectorAll('.cut').length]" ,0
}

test_a_korean_name_stays_on_one_line() {
    echo '김철수 박민수 이영희 최지우 정다은 강하늘 윤서준 range 강하늘 최지우' |
        bptree -x 4 - --format html >page.html
    open_browser
    visit page.html#step-8
    for width in 280 300 320 340; do
        resize "$width" 700 true
        is "(words => [...words.data.matchAll(/[^ -~]{3}/g)].map(({index}) => {
            const name = new Range();
            name.setStart(words, index);
            name.setEnd(words, index + 3);
            return name.getClientRects().length
        }).join(''))(document.querySelector('.current h2').firstChild)" 111111111
    done
}
