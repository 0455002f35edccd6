# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# All that the user sees: progress on standard error, and the verdict on standard output.

# On a terminal, each line of progress takes the place of the one before.
progress() {
    if [ -t 2 ]; then printf '\r%-60s\r' "$1" >&2; else printf '%s\n' "$1" >&2; fi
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

# excerpt LINES: indents its input, and cuts it short.
excerpt() {
    LC_ALL=C awk -v most="$1" '
        { gsub(/[\001-\010\013-\037\177]/, "") }
        NR <= most + 0 { print "  " substr($0, 1, 300) }
        END { if (NR > most + 0) print "  ..." }'
}

# Puts the rows of each run into the folder that is kept, and prints their keys under its command.
show_commands() {
    run=0
    while read -r option operands; do
        run=$((run + 1))
        printf '  %s ' "$(quoted "$@" "$option" "$folder/index.dat")"
        case $option in
        -i | -d)
            cp "$shown/$run.csv" "$folder"
            quoted "$folder/$run.csv" && echo
            cut -d , -f 1 "$shown/$run.csv" | paste -s -d ' ' - | fold -s -w 70 |
                sed 's/^/      # /' | excerpt 3 | cut -c 3-
            ;;
        *) echo "$operands" ;;
        esac
    done <"$shown/case"
}

show_outputs() {
    drive "$shown" ours styled_bptree
    cp "$shown/$run.yours" "$folder/yours.txt"
    cp "$shown/$run.ours" "$folder/ours.txt"
    read_runs columns -v run="$run" "$shown/case"
    cat "$shown"/*.errors >"$folder/errors.txt"
    if [ -s "$folder/errors.txt" ]; then
        printf '\nYour standard error:\n'
        excerpt 4 <"$folder/errors.txt"
    else
        rm "$folder/errors.txt"
    fi
}

# Takes bptree through the case once more, to trace the last run that changes the index.
show_last_step() {
    run=0 traced=''
    while read -r option operands; do
        run=$((run + 1))
        case $option in
        -c) "$bptree" -c "$folder/ours.dat" "$operands" --rules "$rules" ;;
        -i | -d)
            cp "$folder/ours.dat" "$work/before.dat"
            "$bptree" "$option" "$folder/ours.dat" "$folder/$run.csv" --trace >"$work/trace"
            "$bptree" "$option" "$work/before.dat" "$folder/$run.csv" --trace --format html \
                >"$folder/trace.html"
            traced=$run
            ;;
        esac
    done <"$shown/case"
    [ -n "$traced" ] || return 0
    printf '\nThe last step in bptree, under --rules %s, and the tree after it:\n' "$rules"
    awk '/^[^ ]/ { step = "" } { step = step $0 "\n" } END { printf "%s", step }' "$work/trace" |
        excerpt 12
    "$bptree" --draw "$folder/ours.dat" | excerpt 12
    printf '\nTo step through all of %s.csv, open %s\n' "$traced" "$folder/trace.html"
}

# report_difference JUDGE CASE COMMAND...: shrinks the case, shows it, and exits.
report_difference() {
    judge=$1 shown=$2 first_finding=$finding
    shift 2
    if shrink_hang "$shown/case" "$@" || shrink "$shown/case" "$@"; then
        shown=$work/best
        heading="With $rows row$([ "$rows" -eq 1 ] || echo s), and none to spare, $best_finding:"
        [ "$rows" -gt 0 ] || heading="With no rows at all, $best_finding:"
    else
        heading="Once, but not when it was run again, ${first_finding:-this differed}:"
    fi
    read -r option degree <"$shown/case"
    accepts "$rules" "$degree" || rules=left-first
    {
        printf '\n%s\n' "$heading"
        show_commands "$@"
        show_outputs
        show_last_step
    } >"$folder/report.txt"
    say "$(cat "$folder/report.txt")"
    say "This report and its files are kept in $folder"
    exit 1
}
