#!/bin/sh
# compare.sh [OPTION...] COMMAND...
# Compares another program with bptree, and shrinks any difference to a few rows; see --help.
#
# A case is a folder. Its file `case` has a line for each run of a program: "-c 3", "-i 5,50 7,70",
# "-d 5", "-s 7" or "-r 1 9". Run N reads N.csv, and prints to N.yours and N.errors, or to N.ours.
# COMMAND is handed from function to function as "$@", so that no shell reads its words again.
set -u
parts=$(dirname "$0")/compare
# shellcheck source=tests/compare/drive.sh
. "$parts/drive.sh"
# shellcheck source=tests/compare/judge.sh
. "$parts/judge.sh"
# shellcheck source=tests/compare/rules.sh
. "$parts/rules.sh"
# shellcheck source=tests/compare/shrink.sh
. "$parts/shrink.sh"
# shellcheck source=tests/compare/report.sh
. "$parts/report.sh"

wrong_usage() {
    printf 'compare.sh: %s\nTry: sh %s --help\n' "$1" "$0" >&2
    exit 2
}

# set_option NAME VALUE
set_option() {
    case $1=$2 in
    --rules=?*) required_rules=$2 ;;
    --rules=) wrong_usage '--rules needs a name' ;;
    *= | *=*[!0-9]* | *=0?* | *=??????????*) wrong_usage "$1 needs a number of up to 9 digits" ;;
    --seed=*) seed=$2 ;;
    *=0) wrong_usage "$1 must be at least 1" ;;
    --cases=*) case_count=$2 ;;
    --timeout=*) timeout=$2 ;;
    esac
}

find_bptree() {
    for bptree in "${BPTREE:-$parts/../../bptree}" "${BPTREE:-bptree}"; do
        if "$bptree" --version >/dev/null 2>&1; then return; fi
    done
    wrong_usage 'bptree is not built: run make, or set BPTREE to its path'
}

# Here if possible, since a short relative path suits any program and is easy to type again.
make_folder() {
    for prefix in compare "${TMPDIR:-/tmp}/compare"; do
        number=$$
        while [ -e "$prefix-$number" ]; do number=$((number + 1)); done
        folder=$prefix-$number
        work=$folder/work
        if mkdir "$folder" 2>/dev/null && mkdir "$work"; then return; fi
    done
    wrong_usage 'cannot make a scratch folder, here or in TMPDIR'
}

# The folder stays only if a report has put files into it.
clean_up() {
    stop_watchdog
    rm -rf "$work"
    rmdir "$folder" 2>/dev/null
}

# Stops at the first crash, hang or wrong answer. A degree that the program refuses is put aside,
# since some rules take only odd or even degrees.
compare_contents() {
    run_awk cases -v seed="$seed" -v count="$case_count" >"$work/cases"
    case_count=$(grep -c '' "$work/cases")
    refusals='' cases_run=0
    while read -r number kind degree; do
        if [ -n "$required_rules" ] && ! accepts "$required_rules" "$degree"; then continue; fi
        progress "case $number of $case_count, at degree $degree"
        dir=$work/$kind-$((1000000 + number)) # so that a pattern lists them in order
        mkdir "$dir"
        run_awk cases -v seed="$seed" -v number="$number" >"$dir/case"
        judge_contents "$dir" "$@"
        if [ "$failed_run" -eq 1 ] && [ -z "$required_rules" ] && [ "$ending" = failed ]; then
            refusals="$refusals $degree"
            rm -rf "$work/refused"
            mv "$dir" "$work/refused"
            case $refusals in
            *[3579]*[468]* | *[468]*[3579]*) report_refusal "$degree" "$@" ;;
            esac
        elif [ -n "$finding" ]; then
            report_wrong_contents "$dir" "$@"
        else
            cases_run=$((cases_run + 1))
        fi
    done <"$work/cases"
    [ "$cases_run" -gt 0 ] || [ -z "$refusals" ] || report_refusal "$degree" "$@"
    [ "$cases_run" -gt 0 ] || wrong_usage "those rules take none of the degrees; give more --cases"
    say "contents: right in every case"
    [ "$cases_run" -eq "$case_count" ] ||
        say "            but $((case_count - cases_run)) of $case_count were left out for their degree"
}

# Our trace is of most use under the rules that the program has kept to so far.
report_wrong_contents() {
    wrong=$1
    shift
    say "contents: WRONG: $finding"
    cp -R "$wrong" "$work/found"
    head -n "$failed_run" "$wrong/case" >"$work/found/case"
    head -n $((failed_run - 1)) "$work/found/case" >"$wrong/case"
    learn_style
    match_names
    rules=$closest
    # Part of one case may show no path, or only short ones, whatever the program's style.
    [ "$cases_run" -gt 0 ] || path_style=lines
    report_difference judge_contents "$work/found" "$@"
}

# report_refusal DEGREE COMMAND...
report_refusal() {
    echo "-c $1" >"$work/refused/case"
    say "degrees:  WRONG: no index of degree $1 can be created"
    shift
    report_difference judge_contents "$work/refused" "$@"
}

compare_paths() {
    learn_style
    if [ "$path_style" = none ]; then
        say 'paths:    none are printed, so the shape of the tree cannot be compared'
        [ -z "$required_rules" ] || exit 1
    else
        match_names
        [ -n "$matches$required_rules" ] || match_settings
        rules=$closest
        [ -n "$matches" ] || report_wrong_paths "$@"
        for rules in $matches; do say "paths:    match --rules $rules"; done
        rules=${matches%% *}
    fi
    for degree in $refusals; do
        if accepts "$rules" "$degree"; then report_refusal "$degree" "$@"; fi
    done
}

report_wrong_paths() {
    rules=$(shortest_name "$rules")
    if [ -n "$required_rules" ]; then
        say "paths:    DIFFER from --rules $rules"
    else
        say "paths:    DIFFER from all rules and settings; the closest is --rules $rules"
    fi
    report_difference judge_paths "$closest_fails_in" "$@"
}

compare_text() {
    progress 'comparing the text'
    for case_file in "$work"/*-*/case; do
        find_text_difference "${case_file%/case}"
        if [ -n "$finding" ]; then
            say "text:     DIFFERS, whatever the output options"
            report_difference judge_text "${case_file%/case}" "$@"
        fi
    done
    say "text:     the same$(describe_style)"
}

seed=$(($$ % 100000)) case_count='' timeout=10 required_rules=''
while [ $# -gt 0 ]; do
    case $1 in
    -h | --help) exec cat "$parts/help.txt" ;;
    --rules=* | --seed=* | --cases=* | --timeout=*) set_option "${1%%=*}" "${1#*=}" ;;
    --rules | --seed | --cases | --timeout) set_option "$1" "${2:-}" && shift ;;
    --) shift && break ;;
    -*) wrong_usage "unknown option $1" ;;
    *) break ;;
    esac
    shift
done
[ $# -gt 0 ] || wrong_usage 'give the command that starts your program'
check_command "$1"
find_bptree
make_folder
trap clean_up EXIT
trap 'exit 130' HUP INT PIPE TERM
rules=${required_rules:-left-first}
accepts "$rules" 3 || accepts "$rules" 4 || wrong_usage "$(head -n 1 "$work/refusal")"
start_watchdog

say "Comparing $(quoted "$@") with bptree, on --seed $seed"
compare_contents "$@"
compare_paths "$@"
compare_text "$@"
say 'The program agrees with bptree.'
