# shellcheck shell=sh
# Timing in turns. The benchmark goes round all its jobs several times, since the machine's speed
# drifts. The file times/JOB gets a line for each round: the seconds, and the peak resident bytes.

has() {
    command -v "$1" >/dev/null
}

# Prints the middle line by its first number, of two the lower.
median() {
    sort -n | awk '{ line[NR] = $0 } END { print line[int((NR + 1) / 2)] }'
}

# turn JOB PREPARATION INPUT COMMAND...: times the command once in this round, however many tables
# ask for it; or $REPEATS times, keeping the median. A program that is missing is skipped.
# A rehearsal comes first, unless $REHEARSALS is 0. A virtual machine may hand free memory back to its
# host and is then slow to touch it, so without one a job's time would depend on the job before it.
turn() {
    job=times/$1 preparation=$2 input=$3
    shift 3
    if ! has "$1" || { [ -e "$job" ] && [ "$(wc -l <"$job")" -eq "${round:?}" ]; }; then return; fi
    [ "${REHEARSALS:-1}" -eq 0 ] || { eval "$preparation"; "$@" <"$input" >/dev/null; }
    eval "$preparation"
    sync
    : >repeats
    while [ "$(wc -l <repeats)" -lt "${REPEATS:-1}" ]; do stopwatch "$@" <"$input" >>repeats; done
    median <repeats >>"$job"
}

# Reads numbers, and prints their median with the least and the greatest, each to two digits or so.
# summary UNIT [BOLD]
summary() {
    sort -n | awk -v unit="$1" -v bold="${2:-}" '
        function short(x) { x *= scale; return sprintf(x < 0.1 ? "%.3f" : x < 10 ? "%.2f" : "%.1f", x) }
        { value[NR] = $1 }
        END {
            middle = value[int((NR + 1) / 2)]
            scale = 1
            if (unit == " s" && middle < 0.02) { scale = 1000; unit = " ms" }
            printf "%s%s%s%s (%s–%s)", bold, short(middle), unit, bold, short(value[1]), short(value[NR])
        }'
}

# seconds JOB
seconds() {
    if [ -e "times/$1" ]; then summary ' s' <"times/$1"; else echo missing; fi
}

# ratio JOB OTHER: how many times as long the job takes, round by round.
ratio() {
    [ -e "times/$1" ] && [ -e "times/$2" ] || return 0
    paste "times/$1" "times/$2" | awk '{ printf "%.6f\n", $1 / $3 }' | summary × '**'
}

# peak JOB DIVISOR
peak() {
    awk -v divisor="$2" '{ printf "%.0f\n", $2 / divisor }' "times/$1" | median
}

megabytes() {
    [ ! -e "times/$1" ] || echo "$(peak "$1" 1000000) MB"
}

# row CELL...
row() {
    printf '| %s ' "$@"
    echo '|'
}

heading() {
    echo
    row "$@"
    printf '|---%.0s' "$@"
    echo '|'
}
