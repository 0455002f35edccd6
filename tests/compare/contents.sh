# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# The stages from the start to the emptied tree. Every case is run, whatever the others have shown.
# A fault is charged to one stage, and what it has spoilt is struck out of its case. So the cases in
# $work/cases end up with only runs that were right, from which the paths and text are judged.

# `known` lists SYMPTOM=STAGE for each fault so far, and `hindered` the stages that have lost runs
# to the faults of others.
known='' hindered='' refusals=''

# new_case FOLDER LINE...
new_case() {
    dir=$1
    shift
    rm -rf "$dir"
    mkdir "$dir"
    printf '%s\n' "$@" >"$dir/case"
}

# Whether the program can make an index at all. Some rules take only odd or only even degrees.
starts() {
    progress 'starting the program'
    for degree in 5 4 3; do
        new_case "$work/probe" "-c $degree"
        judge_contents "$dir" "$@"
        [ "$ending" = failed ] || break
    done
    if [ -z "$finding" ] && ! does_nothing "$@"; then return; fi
    keep_as_best "$work/probe"
    heading='When it was started'
    keep_fault "it did not start: $finding"
    if reads_input "$@"; then
        verdict start 'It reads standard input, but each command is given as arguments; see --help.'
    fi
    return 1
}

# An index need not be one file of the very name that was given, so long as a search finds a pair.
does_nothing() {
    [ "$(echo "$work/probe/yours.dat"*)" = "$work/probe/yours.dat*" ] || return
    new_case "$work/idle" "-c $degree" '-i 100,1230100' '-s 100'
    ! has_right_contents "$dir" "$@" && [ ! -e "$dir/yours.dat" ] || return
    failed_run=1 stage=start symptom=idle key=0 your_line=0 our_line=0
    finding='-c makes no index file'
}

# The program shares its place in the input with us, so what it has read is gone.
reads_input() {
    new_case "$work/idle" "-c $degree"
    echo >"$work/input"
    exec 4<"$work/input"
    drive_yours "$dir" "$@"
    ! read -r _ <&4
}

compare_contents() {
    run_awk cases -v count="$case_count" -v no_deletes="$no_deletes" >"$work/list"
    case_count=$(grep -c '' "$work/list") cases_run=0
    while read -r number kind degree; do
        if [ -n "$required_rules" ] && ! accepts "$required_rules" "$degree"; then continue; fi
        progress "case $number of $case_count, at degree $degree"
        examined=$work/cases/$((1000000 + number)).$kind # so that a pattern lists them in order
        mkdir "$examined"
        run_awk cases -v seed="$seed" -v number="$number" -v no_deletes="$no_deletes" \
            >"$examined/case"
        examine "$@"
    done <"$work/list"
    [ "$cases_run" -gt 0 ] || [ -n "$refusals" ] ||
        wrong_usage "those rules take none of the degrees; give more --cases"
    : >"$work/seen"
    [ "$cases_run" -eq 0 ] || read_runs seen "$work"/cases/*/case >"$work/seen"
    for stage in inserts searches ranges deletes emptied; do give_verdict; done
}

# A degree that the program refuses is put aside until its rules are known.
examine() {
    judge_examined "$@"
    if [ "$stage" = start ] && [ "$ending" = failed ] && ! has_crashed; then
        refusals="$refusals $degree"
        rm -rf "$examined"
        return
    fi
    cases_run=$((cases_run + 1))
    while [ -n "$finding" ]; do
        spoilt_run=$failed_run
        charge_fault "$@"
        read_runs sound -v failed_run="$spoilt_run" -v charged="$charged" "$examined/case" \
            >"$work/next"
        cp "$work/next" "$examined/case"
        judge_examined "$@"
    done
}

# A run that was ended in a hurry may only have been slow, so it cannot be a new fault as it is.
judge_examined() {
    judge_contents "$examined" "$@"
    case $symptom in *.hung) ;; *) return ;; esac
    if [ "$waited" -ge "$full_patience" ] || is_old_fault; then return; fi
    forget_runs "$examined"
    unhurried=yes
    judge_contents "$examined" "$@"
    unhurried=''
}

# Whether the finding is explained by an earlier fault, whose stage is then `charged`. A search that
# crashes on any tree says nothing about deletes, but one that crashes after deletes says nothing
# about the searches before them.
is_old_fault() {
    for fault in $known; do
        charged=${fault#*=}
        if [ "${fault%=*}" = "$symptom" ] && no_later "$charged" "$stage"; then return; fi
    done
    charged=$stage
    has_failed "$stage" && known="$known $symptom=$stage"
}

# Sets `charged`. A new fault is shrunk first, since it may turn out to need no deletes.
charge_fault() {
    found_in=$stage
    if ! is_old_fault; then
        isolate judge_contents "$examined" "$@"
        ask_other_query "$@"
        charged=$stage known="$known $symptom=$stage"
        has_failed "$stage" || keep_fault "$finding"
    fi
    [ "$charged" = "$found_in" ] || hindered="$hindered $found_in"
    [ "$charged" != inserts ] || hindered="$hindered searches ranges deletes emptied"
}

# Inserts show only through queries. They are at fault if both kinds miss the same pair.
ask_other_query() {
    case $stage/$symptom in
    searches/-s.lost) other='-r 1 2147483647' ;;
    ranges/-r.lost | ranges/-r.value) other="-s $key" ;;
    *) return ;;
    esac
    new_case "$work/other" "$(sed '$d' "$work/best/case")" "$other"
    drive_yours "$dir" "$@"
    take_finding "$dir" contents -v runs="$run" -v ending="$ending" -v only_key="$key"
    other=$symptom
    load_finding "$work/best"
    case $other in
    -?.lost | -?.value) stage=inserts finding="$finding, and ${other%.*} does not find that pair" ;;
    esac
}

give_verdict() {
    if has_failed "$stage"; then return; fi
    case $no_deletes/$stage in
    yes/deletes | yes/emptied) verdict "$stage" 'left out' && return ;;
    esac
    grep -q "$stage" "$work/seen" || return 0
    case $hindered in
    *"$stage"*) verdict "$stage" 'right, as far as the other faults let it be seen' ;;
    *) verdict "$stage" right ;;
    esac
}

# To refuse a degree is a fault if the program's rules take it, or if it left no case to run.
judge_refusals() {
    for degree in $refusals; do
        if has_failed start; then return; fi
        if [ "$cases_run" -gt 0 ] && ! accepts "$rules" "$degree"; then continue; fi
        new_case "$work/probe" "-c $degree"
        judge_contents "$dir" "$@"
        heading='With no rows at all'
        if [ -z "$finding" ]; then
            heading='Once, but not when it was run again'
            failed_run=1 stage=start symptom=refusal key=0 your_line=0 our_line=0 finding='-c fails'
        fi
        keep_as_best "$dir"
        keep_fault "no index of degree $degree can be created"
    done
    if has_failed start; then return; fi
    left_out=$((case_count - cases_run))
    if [ "$left_out" -eq 0 ]; then
        verdict start right
    else
        verdict start \
            "right, but of the cases $left_out of $case_count were left out for their degree"
    fi
}
