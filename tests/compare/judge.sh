# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# The three comparisons. Each judge_* takes CASE COMMAND..., runs the program, and sets `finding`
# and `failed_run` to the first difference of its kind, or to nothing and 0.

labels='' path_style=lines path_separator=, range_separator=, not_found='NOT FOUND'
unset empty

# run_awk PROGRAM ARGUMENT...
run_awk() {
    program=$1
    shift
    LC_ALL=C awk -f "$parts/$program.awk" "$@"
}

# read_runs PROGRAM ARGUMENT...: the same, for the programs that build on runs.awk.
read_runs() {
    program=$1
    shift
    LABELS=$labels LC_ALL=C awk -f "$parts/runs.awk" -f "$parts/$program.awk" "$@"
}

# take_finding PROGRAM ARGUMENT...: the program prints a run's number and the finding, or nothing.
take_finding() {
    read_runs "$@" >"$work/finding" || wrong_usage "awk has failed on $1.awk"
    read -r failed_run finding <"$work/finding" || failed_run=0
}

judge_contents() {
    judged=$1
    shift
    drive "$judged" yours "$@"
    sound_runs=$run
    [ "$ending" = 'done' ] || sound_runs=$((run - 1))
    take_finding contents -v runs="$sound_runs" "$judged/case"
    [ -z "$finding" ] && [ "$ending" != 'done' ] || return 0
    failed_run=$run
    case $ending in
    failed) finding="$option exits with status $status" ;;
    crashed) finding="$option crashes, with signal $(kill -l "$status" 2>/dev/null || echo '?')" ;;
    hung) finding="$option hangs: it has not ended after $timeout s" ;;
    flooded) finding="$option prints without end" ;;
    esac
}

# Whether the program gets the contents of the case right. It leaves no finding.
has_right_contents() {
    judge_contents "$@"
    wrong_run=$failed_run finding='' failed_run=0
    [ "$wrong_run" -eq 0 ]
}

judge_paths() {
    has_right_contents "$@" || return 0
    read_runs paths -v path_style="$path_style" "$1/case" >"$work/paths"
    replay "$rules" "$work/paths" && return
    failed_run=$replayed_run finding="the path to $operand differs"
}

judge_text() {
    if has_right_contents "$@"; then find_text_difference "$1"; fi
}

find_text_difference() {
    drive "$1" ours styled_bptree
    take_finding text "$1/case"
}

styled_bptree() {
    case $1 in
    -c) set -- "$@" --rules "$rules" ;;
    -s) set -- "$@" --path="$path_style" --separator="$path_separator" --not-found="$not_found" ;;
    -r) set -- "$@" --separator="$range_separator" ${empty+"--empty=$empty"} ;;
    esac
    exec "$bptree" "$@"
}

# Sets the output options from all that the program has printed.
learn_style() {
    read_runs style pass=1 "$work"/*-*/case pass=2 "$work"/*-*/case >"$work/style"
    while IFS= read -r line; do
        case $line in
        'labels '*) labels=${line#* } ;;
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
    [ $# -eq 0 ] || printf '\n            with -s %s' "$(quoted "$@")"
    set -- ${empty+--empty "$empty"}
    [ "$range_separator" = , ] || set -- --separator "$range_separator" "$@"
    [ $# -eq 0 ] || printf '\n            with -r %s' "$(quoted "$@")"
}
