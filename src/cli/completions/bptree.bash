# shellcheck shell=bash
# Completion for bptree in bash.

_bptree() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices choice
    # Bash makes a word of the equals sign.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $before in
    --rules) choices='left-first right-first merge-split silberschatz ramakrishnan elmasri
        btree usfca-btree clrs' ;;
    --on-duplicate) choices='skip replace error' ;;
    --require) choices='start inserts searches ranges deletes emptied paths text large' ;;
    --delimiter) choices='tab space' ;;
    --path) choices='lines inline found none' ;;
    --format) choices='text svg dot html brackets tikz' ;;
    *)
        [[ " ${COMP_WORDS[*]} " =~ \ (-x|--exercise)\  ]] &&
            choices='insert delete search range from expect'
        [[ $word == -* ]] && choices='--create --insert --delete --search --range --exercise
            --explain --check --salvage --stats --draw --compare --help --version --rules
            --leaf-keys --load --quiz --mark --last --midway --on-duplicate --trace --columns
            --delimiter --skip-lines --skip-bad-rows --keys --path --not-found --empty --separator
            --reverse --limit --count --json --format --output --key --depth --threads --quiet
            --require --seed --cases --timeout --folder --no-deletes --no-shrink --rows
            --sheets --solution'
        ;;
    esac

    COMPREPLY=()
    for choice in ${choices-}; do
        if [[ $choice == "$word"* ]]; then COMPREPLY+=("$choice"); fi
    done
}

complete -o default -F _bptree bptree
