#!/bin/sh
# compare.sh [OPTION...] COMMAND...
# Compares another program with bptree, and shrinks any difference to a few rows; see --help.
#
# A case is a folder. Its file `case` has a line for each run of a program: "-c 3", "-i 5,50 7,70",
# "-d 5", "-s 7" or "-r 1 9", or "#" for a run that was struck out. Run N reads N.csv, and prints to
# N.yours and N.errors, or to N.ours.
# COMMAND is handed from function to function as "$@", so that no shell reads its words again.
set -u

# The parts lie beside the script itself, not beside a link to it.
script=$0
while [ -L "$script" ]; do
    target=$(readlink "$script")
    case $target in
    /*) script=$target ;;
    *) script=$(dirname "$script")/$target ;;
    esac
done
parts=$(dirname "$script")/compare
# shellcheck source=tests/compare/drive.sh
. "$parts/drive.sh"
# shellcheck source=tests/compare/judge.sh
. "$parts/judge.sh"
# shellcheck source=tests/compare/shrink.sh
. "$parts/shrink.sh"
# shellcheck source=tests/compare/contents.sh
. "$parts/contents.sh"
# shellcheck source=tests/compare/rules.sh
. "$parts/rules.sh"
# shellcheck source=tests/compare/output.sh
. "$parts/output.sh"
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
        if mkdir "$folder" 2>/dev/null && mkdir "$work" "$work/cases"; then return; fi
    done
    wrong_usage 'cannot make a scratch folder, here or in TMPDIR'
}

# The folder stays only if a report has put files into it.
clean_up() {
    stop_watchdog
    rm -rf "$work"
    rmdir "$folder" 2>/dev/null
}

# Any rules suit the degree 3 or 4. Where they do not, it is -c that says why.
check_rules() {
    [ -n "$required_rules" ] || return 0
    for degree in 3 4; do
        if "$bptree" -c "$work/replay.dat" "$degree" --rules "$rules" 2>"$work/why"; then return; fi
    done
    wrong_usage "$(head -n 1 "$work/why")"
}

seed=$(($$ % 100000)) case_count='' timeout=10 required_rules='' no_deletes=''
while [ $# -gt 0 ]; do
    case $1 in
    -h | --help) exec cat "$parts/help.txt" ;;
    --rules=* | --seed=* | --cases=* | --timeout=*) set_option "${1%%=*}" "${1#*=}" ;;
    --rules | --seed | --cases | --timeout) set_option "$1" "${2:-}" && shift ;;
    --no-deletes) no_deletes=yes ;;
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
check_rules
start_watchdog

say "Comparing $(quoted "$@") with bptree, on --seed $seed"
if starts "$@"; then
    compare_contents "$@"
    compare_paths "$@"
    judge_refusals "$@"
    compare_text "$@"
fi
report "$@"
