# shellcheck shell=sh
# The documents and completions say what the program does.

# shellcheck source=tests/support/examples.sh
. "$ROOT/tests/support/examples.sh"

long_options() {
    grep -Eo -- '--[a-z][a-z-]*[a-z]' | sort -u
}

test_help_and_completions_have_the_same_options() {
    completions=$ROOT/src/cli/completions
    grep '^ *\[OPTION_' "$ROOT/src/cli/option_table.c" | long_options >table
    [ "$(wc -l <table)" -ge 30 ]
    { bptree --help; bptree --compare --help; } | long_options | diff table -
    long_options <"$completions/bptree.bash" | diff table -
    long_options <"$completions/bptree.zsh" | diff table -
    sed -n 's/.* -l /--/p' "$completions/bptree.fish" | long_options | diff table -
}

test_the_manual_defines_each_option_once() {
    grep '^ *\[OPTION_' "$ROOT/src/cli/option_table.c" | long_options >options
    sed -n '/^\.It Fl /s/.*Fl -\([a-z-]*\).*/--\1/p' "$ROOT/src/cli/bptree.1" | sort | diff options -
}

test_the_examples_of_the_manual_run() {
    submit '=1+1' 'exec bptree "$@"'
    # shellcheck disable=SC2016 # the script expands these
    submit lee '[ "$1" != -r ] && exec bptree "$@"'
    submit park 'echo "Error: no main class" >&2; exit 1'
    mkdir 'submissions/no run'
    run_the_manual
    [ "$(grep -c bptree commands)" -ge 20 ]
    for file in *.tex *.svg *.dot *.json submissions/*/*.json; do opens "$file"; done
    [ "$(jq .score results.json)" -eq 5 ]
    # The one case that is run here has no deletes.
    cut -d, -f1-6 class.csv | tr -d '"' >stages
    holds stages student,start,inserts,searches,ranges,deletes "'=1+1,right,right,right,right,unseen" \
        kim,right,right,right,right,unseen lee,right,right,right,wrong,unseen \
        'no run,wrong,unseen,unseen,unseen,unseen' park,wrong,unseen,unseen,unseen,unseen
    says 'cannot run it' class.csv
    says 'no main class' class.csv
    bptree -r x.dat min max | cmp - all.csv
    bptree -r new.dat min max | cmp - all.csv
}

test_the_recipes_of_the_manual_save_no_part_of_a_damaged_index() {
    make_index 5 100000
    sed '20000s/,/;/' index >x.dat
    cp x.dat before
    sed -n '/^bptree -r x.dat 1 9/,/^\.Ed/p' "$ROOT/src/cli/bptree.1" | sed '$d; s/ 1 9 / min max /' >recipes
    exits 1 sh recipes
    [ -s all.csv ]
    [ ! -e new.dat ]
    cmp x.dat before
}

test_bash_completes() {
    need bash
    # shellcheck disable=SC2016 # bash expands these
    bash -c '. "$1"; COMP_WORDS=(bptree --rules ri); COMP_CWORD=2; _bptree; echo "${COMPREPLY[*]}"
        COMP_WORDS=(bptree --path = f); COMP_CWORD=3; _bptree; echo "${COMPREPLY[*]}"
        COMP_WORDS=(bptree -x 4 ex); COMP_CWORD=3; _bptree; echo "${COMPREPLY[*]}"
        COMP_WORDS=(bptree --compare --require del); COMP_CWORD=3; _bptree; echo "${COMPREPLY[*]}"
        COMP_WORDS=(bptree --sal); COMP_CWORD=1; _bptree; echo "${COMPREPLY[*]}"' \
        bash "$ROOT/src/cli/completions/bptree.bash" >out
    holds out right-first found expect deletes --salvage
}

test_fish_completes() {
    need fish
    HOME=$PWD fish -c "source '$ROOT/src/cli/completions/bptree.fish'; complete -C 'bptree --format s'" |
        cut -f1 >out
    holds out svg
    HOME=$PWD fish -c "source '$ROOT/src/cli/completions/bptree.fish'; complete -C 'bptree -x 4 exp'" >out
    holds out expect
}

test_zsh_reads_its_completion() {
    need zsh
    # shellcheck disable=SC2016 # zsh expands these
    zsh -fc '_arguments() { print -l -- "$@"; }; . "$1"' zsh "$ROOT/src/cli/completions/bptree.zsh" >out
    says ':(text svg dot html brackets tikz)' out
    says '*:file:' out
    # shellcheck disable=SC2016 # zsh expands these
    zsh -fc '_arguments() { print -l -- "$@"; }; words=(bptree -x 4); . "$1"' zsh \
        "$ROOT/src/cli/completions/bptree.zsh" >out
    says ':(insert delete search range from expect)' out
}

# In a console block, a line after "$ " is run, and the other lines are what must be printed.
test_the_readme_examples_run() {
    ln -s "$ROOT/tests" tests
    awk '/^```/ { inside = $0 == "```console"; next } inside' "$ROOT/README.md" >expected
    sed -n 's/^\$ //p' expected >commands
    [ "$(wc -l <commands)" -ge 5 ]
    while IFS= read -r command; do
        printf '$ %s\n' "$command"
        LC_ALL=C.UTF-8 exits 0 sh -ec "$command" </dev/null
        cat out err
    done <commands >shown
    diff expected shown
    for file in *.tex; do opens "$file"; done
}

# Those that stand in a sentence, or in a table.
test_the_readme_commands_within_text_run() {
    cat "$DATA/sample/left-first-5.deleted" >index.dat
    # shellcheck disable=SC2016 # Markdown's marks
    grep -o '`[^`]*`' "$ROOT/README.md" | tr -d '`' |
        sed -n 's/^-x [0-9].*/bptree & 1..9/p; /^bptree -/p' >commands
    [ "$(wc -l <commands)" -ge 5 ]
    run_commands
}

# cmd and PowerShell have none of a POSIX shell's tools, and quote in other ways.
test_the_example_in_the_help_needs_only_bptree() {
    bptree --help | sed '1,/^Example:/d' >commands
    if grep -v '^  bptree [-. a-z0-9]*$' commands; then fail 'that line needs a POSIX shell'; fi
    sh -e commands >out
    says 'delete 3' out
}

test_the_readme_picture_is_current() {
    bptree --draw "$DATA/sample/left-first-3.inserted" --format svg --key 43 |
        cmp - "$ROOT/src/view/sample.svg"
}

test_the_demo_shows_the_search() {
    sh "$ROOT/tests/demo.sh" "$(command -v bptree)" "$PWD/demo" >out
    grep -A 2 -- '-s index.dat 100' out | tail -n 2 >search
    holds search 40,84 2345412
}
