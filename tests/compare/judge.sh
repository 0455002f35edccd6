# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# The three comparisons. Each judge_* takes CASE COMMAND..., runs the program, and sets a finding
# for the first difference of its kind. If there is none, all of these are empty:
#
#   failed_run            the number of the run
#   stage                 the line of the summary that it belongs to
#   symptom               a word that is the same for faults of the same kind
#   key                   the key that it is about
#   your_line, our_line   the lines of the two outputs that show it; see columns.awk
#   finding               the fault in words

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
    PATH_WORDS=$path_words NOT_FOUND=$not_found LC_ALL=C \
        awk -f "$parts/runs.awk" -f "$parts/$program.awk" "$@"
}

# lay_out PROGRAM ARGUMENT...: the same, for those that build on width.awk.
lay_out() {
    program=$1
    shift
    run_awk width -f "$parts/$program.awk" "$@"
}

# save_finding CASE and load_finding CASE
save_finding() {
    printf '%s\n' "$failed_run $stage $symptom $key $your_line $our_line $finding" >"$1/finding"
}

load_finding() {
    read -r failed_run stage symptom key your_line our_line finding <"$1/finding" || :
}

no_finding() {
    failed_run='' stage='' symptom='' key='' your_line='' our_line='' finding=''
}

# take_finding CASE PROGRAM OPTION...: the program prints a finding, or nothing.
take_finding() {
    taken=$1
    shift
    read_runs "$@" "$taken/case" >"$taken/finding" || wrong_usage "awk has failed on $1.awk"
    load_finding "$taken"
}

# no_later STAGE STAGE: whether the first needs no more of a program than the second.
no_later() {
    case $1/$2 in
    emptied/emptied | deletes/deletes | deletes/emptied) ;;
    emptied/* | deletes/*) return 1 ;;
    esac
}

judge_contents() {
    drive_yours "$@"
    take_finding "$1" contents -v runs="$run" -v ending="$ending"
    [ "$symptom" != ending ] || describe_ending "$1/$run.errors"
}

# describe_ending ERRORS: puts the way in which the last run ended before the rest of the finding.
describe_ending() {
    symptom=$option.$ending
    case $ending in
    hung) what="hangs: it has not ended after $timeout s" ;;
    flooded) what='prints without end' ;;
    failed)
        exception=$(lay_out errors -v name_only=1 <"$1")
        symptom=$symptom.$status.$exception
        what=$(describe_status)${exception:+ ($exception)}
        ;;
    esac
    finding="$option ${finding:+$finding }$what"
}

# A shell reports a signal as 128 plus its number. For a crash that has none, MSYS2 gives 127.
has_crashed() {
    [ "$status" -ge 127 ] && [ "$status" -ne 128 ] && [ "$status" -lt 160 ]
}

describe_status() {
    if [ "$status" -eq 127 ]; then
        echo 'exits with status 127 (on Windows, a crash such as a stack overflow)'
    elif has_crashed; then
        echo "crashes, with signal $(kill -l "$status")"
    else
        echo "exits with status $status"
    fi
}

# Whether the program gets the contents of the case right. It leaves no finding.
has_right_contents() {
    judge_contents "$@"
    wrong_run=$failed_run
    no_finding
    [ -z "$wrong_run" ]
}

judge_paths() {
    if has_right_contents "$@"; then find_path_difference "$1"; fi
}

find_path_difference() {
    no_finding
    write_plans 0 '' "$1/case"
    splits=$rules
    for plan in "$1/grow.plan" "$1/flat.plan" "$1/deep.plan"; do
        if [ ! -e "$plan" ] || replay "$rules" "$plan"; then continue; fi
        [ -n "$strayed" ] || return 0
        failed_run=$replayed_run stage=paths symptom=path key=$operand your_line=0 our_line=0
        finding="the path to $key differs"
        return
    done
}

judge_text() {
    if has_right_contents "$@"; then find_text_difference "$1"; fi
}

find_text_difference() {
    drive_ours "$1"
    take_finding "$1" text -v paths_apart="$paths_apart"
}
