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

# turn JOB PREPARATION COMMAND...: times the command once in this round, however many tables
# ask for it; or $REPEATS times, keeping the median. A program that is missing is skipped.
# An untimed run comes first. A virtual machine may hand free memory back to its host and is then
# slow to touch it, so without that run a job's time would depend on the job before it.
turn() {
    job=times/$1 preparation=$2
    shift 2
    if ! has "$1" || { [ -e "$job" ] && [ "$(wc -l <"$job")" -eq "${round:?}" ]; }; then return; fi
    eval "$preparation"
    stopwatch "$@" >/dev/null
    eval "$preparation"
    sync
    : >repeats
    while [ "$(wc -l <repeats)" -lt "${REPEATS:-1}" ]; do stopwatch "$@" >>repeats; done
    median <repeats >>"$job"
}

# Reads numbers, and prints their median with the least and the greatest, each to two digits or so.
# summary UNIT [BOLD]
summary() {
    sort -n | awk -v unit="$1" -v bold="${2:-}" '
        function short(x) { x *= scale; return sprintf(x < 0.1 ? "%.3f" : x < 10 ? "%.2f" : "%.1f", x) }
        { value[NR] = $1 }
        END {
            middle = (value[int((NR + 1) / 2)] + value[int(NR / 2) + 1]) / 2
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

megabytes() {
    echo "$(awk '{ printf "%.0f\n", $2 / 1000000 }' "times/$1" | median) MB"
}

# 10000 becomes 10,000.
grouped() {
    echo "$1" | sed -e :more -e 's/\([0-9]\)\([0-9]\{3\}\)\(,.*\)\{0,1\}$/\1,\2\3/' -e 't more'
}

section() {
    printf '\n## %s\n' "$1"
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
