# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# All that the user sees: progress on standard error, and the verdict on standard output.

STAGES='start inserts searches ranges deletes emptied paths text'
TRACE_LINES=5 PICTURE_LINES=10

failed=''

# On a terminal, each line of progress takes the place of the one before.
progress() {
    if [ -t 2 ]; then printf '\r%-70s\r' "$1" >&2; else printf '%s\n' "$1" >&2; fi
}

say() {
    if [ -t 2 ]; then progress ''; fi
    printf '%s\n' "$1"
}

# Prints words so that they can be pasted into a shell.
quoted() {
    space=''
    for word; do
        case $word in
        '' | *[!A-Za-z0-9_./:,+@%=-]*) word="'$(printf '%s\n' "$word" | sed "s/'/'\\\\''/g")'" ;;
        esac
        printf '%s%s' "$space" "$word"
        space=' '
    done
}

# excerpt LINES [FIRST]: indents some lines of its input, and cuts them short.
excerpt() {
    lay_out excerpt -v most="$1" -v first="${2:-1}"
}

# verdict STAGE TEXT: adds to what the summary says of that stage.
verdict() {
    printf '%s\n' "$2" >>"$work/$1.verdict"
}

has_failed() {
    case "$failed " in *" $1 "*) ;; *) return 1 ;; esac
}

# Keeps $work/best, with the present finding and `heading`, to be shown for its stage.
keep_case() {
    save_finding "$work/best"
    printf '%s\n' "$heading" >"$work/best/heading"
    mv "$work/best" "$work/$stage.fault"
}

# keep_fault SUMMARY
keep_fault() {
    verdict "$stage" "WRONG: $1"
    failed="$failed $stage"
    keep_case
}

# Each line of a list of matches is labelled, so that a script can pick them out.
show_summary() {
    for stage in $STAGES; do
        [ -e "$work/$stage.verdict" ] || verdict "$stage" 'not judged: no case came that far'
        label=$stage:
        while IFS= read -r line; do
            case $line in match*) label=$stage: ;; esac
            printf '%-10s%s\n' "$label" "$line"
            label=''
        done <"$work/$stage.verdict"
    done
}

# Puts the rows of each run into the folder that is kept, and prints their keys under its command.
show_commands() {
    run=0
    while read -r option operands; do
        run=$((run + 1))
        [ "$option" != '#' ] || continue
        printf '  %s ' "$(quoted "$@" "$option" "$kept/index.dat")"
        case $option in
        -i | -d)
            cp "$shown/$run.csv" "$kept"
            quoted "$kept/$run.csv" && echo
            cut -d , -f 1 "$shown/$run.csv" | paste -s -d ' ' - | fold -s -w 70 |
                sed 's/^/    # /' | excerpt 2
            ;;
        *) echo "$operands" ;;
        esac
    done <"$shown/case" >"$kept/commands.txt"
    if [ "$(wc -l <"$kept/commands.txt")" -le 12 ]; then
        cat "$kept/commands.txt"
    else
        printf '  ... (all commands are in %s)\n' "$kept/commands.txt"
        tail -n 6 "$kept/commands.txt"
    fi
}

show_outputs() {
    drive_ours "$shown"
    cp "$shown/$failed_run.yours" "$kept/yours.txt"
    cp "$shown/$failed_run.ours" "$kept/ours.txt"
    read_runs width -f "$parts/columns.awk" -v run="$failed_run" -v symptom="$symptom" \
        -v your_line="$your_line" -v our_line="$our_line" "$shown/case"
}

# A program may catch an exception and go on, so that only a later run shows the harm.
show_errors() {
    run=0
    while [ $((run += 1)) -le "$failed_run" ]; do
        cat "$shown/$run.errors" 2>/dev/null
    done >"$work/errors"
    [ -s "$work/errors" ] || return 0
    cp "$work/errors" "$kept/errors.txt"
    errors=$shown/$failed_run.errors
    case $symptom in *.failed.*) [ -s "$errors" ] ;; *) false ;; esac || errors=$work/errors
    printf '\nFrom your standard error, which is all in %s:\n' "$kept/errors.txt"
    lay_out errors <"$errors"
}

# Takes bptree through the case once more, to trace the last run that changes the index.
show_last_step() {
    run=0 traced=''
    while read -r option operands; do
        run=$((run + 1))
        case $option in
        -c)
            drawn=$rules
            accepts "$drawn" "$operands" || drawn=left-first
            "$bptree" -c "$kept/ours.dat" "$operands" --rules "$drawn"
            ;;
        -i | -d)
            cp "$kept/ours.dat" "$work/before.dat"
            "$bptree" "$option" "$kept/ours.dat" "$kept/$run.csv" --trace >"$work/trace"
            "$bptree" "$option" "$work/before.dat" "$kept/$run.csv" --trace --format html \
                >"$kept/trace.html"
            traced=$run
            ;;
        esac
    done <"$shown/case"
    [ -n "$traced" ] || return 0
    printf '\nThe last step in bptree, under --rules %s, and the tree after it:\n' "$drawn"
    show_trace
    show_tree
    printf '\nTo step through all of %s.csv, open %s\n' "$traced" "$kept/trace.html"
}

# A long step keeps its title and its end, which is what the smaller cases did not reach.
show_trace() {
    awk '/^[^ ]/ { step = "" } { step = step $0 "\n" } END { printf "%s", step }' "$work/trace" \
        >"$work/step"
    head -n 1 "$work/step" | excerpt 1
    sed 1d "$work/step" | excerpt "$TRACE_LINES" $(($(wc -l <"$work/step") - TRACE_LINES))
}

# Stars mark the way to the key of the finding. A large tree is folded but for that way, and if it
# is still too long, it is the top that is cut. The line after the picture only repeats the answer.
show_tree() {
    for depth in 64 1; do
        "$bptree" --draw "$kept/ours.dat" --key "$key" --depth "$depth" |
            sed '/^key /d' >"$work/tree"
        [ "$(wc -l <"$work/tree")" -gt "$PICTURE_LINES" ] || break
    done
    first=$(awk -v most="$PICTURE_LINES" '/[*]/ { leaf = NR }
        END { print (NR > leaf ? leaf + 1 : leaf) - most + 1 }' "$work/tree")
    excerpt "$PICTURE_LINES" "$first" <"$work/tree"
}

# Shows the case in `shown`, and puts its files into `kept`.
show_fault() {
    load_finding "$shown"
    printf '\n%s, %s:\n' "$(cat "$shown/heading")" "$finding"
    show_commands "$@"
    show_outputs
    show_errors
    [ "$stage" = text ] || show_last_step
}

# Prints the summary and the first fault, and exits. The others go into folders of their own.
report() {
    show_summary >"$work/report"
    kept='' others=''
    for reported in $STAGES; do
        shown=$work/$reported.fault
        [ -d "$shown" ] || continue
        if [ -z "$kept" ]; then
            kept=$folder
            show_fault "$@" >>"$work/report"
            cp "$work/report" "$kept/report.txt"
        else
            kept=$folder/$reported others="$others $reported/report.txt"
            mkdir "$kept"
            show_fault "$@" >"$kept/report.txt"
        fi
    done
    say "$(cat "$work/report")"
    [ -z "$kept" ] || say "This report and its files are kept in $folder"
    [ -z "$others" ] || say "The other faults are there too:$others"
    [ -z "$failed" ] || exit 1
    say 'The program agrees with bptree.'
}
