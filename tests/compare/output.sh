# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# The stages that judge what the program prints beside the answers: the paths, and all of its text.

path_style=lines path_separator=, range_separator=, not_found='NOT FOUND'
path_words='' paths_apart=''
unset empty

styled_bptree() {
    case $1 in
    -c) if accepts "$rules" "$3"; then set -- "$@" --rules "$rules"; fi ;;
    -s) set -- "$@" --path="$path_style" --separator="$path_separator" --not-found="$not_found" ;;
    -r) set -- "$@" --separator="$range_separator" ${empty+"--empty=$empty"} ;;
    esac
    exec "$bptree" "$@"
}

# Sets the output options from all that the program has printed.
learn_style() {
    read_runs style pass=1 "$work"/cases/*/case pass=2 "$work"/cases/*/case >"$work/style"
    while IFS= read -r line; do
        case $line in
        'path-words '*) path_words=${line#* } ;;
        'path '*) path_style=${line#* } ;;
        'path-separator '*) path_separator=${line#* } ;;
        'range-separator '*) range_separator=${line#* } ;;
        'not-found '*) not_found=${line#* } ;;
        'empty '*) empty=${line#* } ;;
        esac
    done <"$work/style"
}

# The options that are not bptree's defaults, as the end of a sentence.
describe_style() {
    set --
    [ "$path_style" = lines ] || set -- --path "$path_style"
    [ "$path_separator" = , ] || set -- "$@" --separator "$path_separator"
    [ "$not_found" = 'NOT FOUND' ] || set -- "$@" --not-found "$not_found"
    [ $# -eq 0 ] || printf '\nwith -s %s' "$(quoted "$@")"
    set -- ${empty+--empty "$empty"}
    [ "$range_separator" = , ] || set -- --separator "$range_separator" "$@"
    [ $# -eq 0 ] || printf '\nwith -r %s' "$(quoted "$@")"
}

# Sets `rules`, and `paths_apart` unless they give all of the program's paths.
compare_paths() {
    [ -s "$work/seen" ] || return 0
    learn_style
    paths_apart=yes
    if ! grep -q branches "$work/seen"; then
        verdict paths 'not judged: no search through a non-leaf node was right'
    elif [ "$path_style" = none ]; then
        verdict paths 'none are printed, so the shape of the tree cannot be compared'
        paths_apart=''
        [ -z "$required_rules" ] || failed="$failed paths"
    else
        match_rules "$@"
    fi
}

match_rules() {
    progress 'trying the rules'
    closest=$rules furthest=-1
    write_plans 0 '' "$work"/cases/*/case
    if ! match_inserts; then
        difference=$(find_habit)
        report_wrong_paths "$@"
    elif match_deletes || match_odd_deletes; then
        paths_apart=''
        name_matches
        grep -q deletes "$work/seen" || verdict paths 'as far as inserts show'
    elif has_failed deletes; then
        name_matches
        verdict paths 'but not after all of the deletes'
    else
        difference=''
        report_wrong_paths "$@"
    fi
}

# Leaves `matches` as they are if no settings fit. Where wrong deletes have spoilt all flat plans,
# nothing would narrow the search, and it would take minutes.
match_odd_deletes() {
    [ -z "$required_rules" ] || return
    if has_failed deletes && ! has_plans flat; then return 1; fi
    progress 'no name matches; trying the settings'
    named=$matches
    match_settings && return
    matches=$named
    return 1
}

# Inserts alone leave many names, and those share a line.
name_matches() {
    set --
    for rules in $matches; do set -- "$@" "$(shortest_name "$rules")"; done
    rules=$1
    [ $# -le 2 ] || set -- "$(echo "$*" | sed 's/ / or /g')"
    for name; do verdict paths "match --rules $name"; done
}

# Prints a line with the rules that give the program's paths if bptree takes up its habits, and then
# the habits in words. Prints nothing if there are none.
find_habit() {
    progress 'no rules match; trying another degree, and a rebuilt tree'
    for habit in 1/ -1/ 0/yes 1/yes -1/yes; do
        rm -f "$work"/cases/*/*.plan
        write_plans "${habit%/*}" "${habit#*/}" "$work"/cases/*/case
        if ! has_plans grow || ! match_inserts; then continue; fi
        match_deletes
        shortest_name "${matches%% *}"
        case $offset in
        1) echo 'The degree is off by one: a node should hold DEGREE - 1 keys, not DEGREE.' ;;
        -1) echo 'The degree is off by one: a node should hold DEGREE - 1 keys, not DEGREE - 2.' ;;
        esac
        [ -z "$rebuilt" ] ||
            echo 'The tree is rebuilt from sorted pairs on each run: save the nodes.'
        return
    done
}

report_wrong_paths() {
    if [ -n "$difference" ]; then
        rules=${difference%%"$NEWLINE"*}
        summary="from --rules $rules, by a habit that no rules have${difference#"$rules"}"
    elif [ -n "$required_rules" ]; then
        summary="from --rules $rules"
    else
        rules=$(shortest_name "$closest")
        summary="from all rules and settings; the closest is --rules $rules"
    fi
    rm -f "$work"/cases/*/*.plan
    verdict paths "DIFFER $summary"
    failed="$failed paths"
    keep_first_difference find_path_difference judge_paths "$@"
}

# keep_first_difference FINDER JUDGE COMMAND...: false if the finder sees none in any case.
keep_first_difference() {
    finder=$1 judge=$2
    shift 2
    for compared in "$work"/cases/*; do
        "$finder" "$compared"
        [ -n "$finding" ] || continue
        isolate "$judge" "$compared" "$@"
        keep_case
        return 0
    done
    return 1
}

compare_text() {
    [ -s "$work/seen" ] || return 0
    progress 'comparing the text'
    if keep_first_difference find_text_difference judge_text "$@"; then
        verdict text "DIFFERS in what ${symptom%.*} prints, whatever the output options"
        failed="$failed text"
    else
        verdict text "the same${paths_apart:+, paths apart}$(describe_style)"
    fi
}
