# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# Runs a program through a case, under a watchdog that ends a run which hangs.

MOST_OUTPUT_BYTES=1000000

check_command() {
    case $1 in
    */*) [ -f "$1" ] && [ -x "$1" ] ;;
    *) command -v "$1" >/dev/null ;;
    esac || wrong_usage "$1 is not a program that can be run"
}

# drive CASE yours|ours COMMAND...: stops at a run that ends badly. Sets `run` to the number of the
# last run, `status` to its exit status, and `ending` to done, failed, crashed, hung or flooded.
drive() {
    place=$1 whose=$2 run=0 ending='done'
    shift 2
    while [ "$ending" = 'done' ] && read -r option operands; do
        run=$((run + 1))
        # shellcheck disable=SC2086 # the operands are numbers
        case $option in
        -i | -d)
            printf '%s\n' $operands >"$place/$run.csv"
            watched "$@" "$option" "$place/$whose.dat" "$place/$run.csv"
            ;;
        *) watched "$@" "$option" "$place/$whose.dat" $operands ;;
        esac
    done <"$place/case"
}

watched() {
    output=$place/$run.$whose errors=$place/$run.errors
    [ "$whose" = yours ] || errors=/dev/null
    "$@" </dev/null >"$output" 2>"$errors" &
    echo "$! $patience $place/$run" >"$work/running"
    wait "$!" 2>/dev/null
    status=$?
    : >"$work/running"
    if [ -e "$work/stopped.$!" ]; then
        read -r ending <"$work/stopped.$!"
        rm "$work/stopped.$!"
        keep_start "$output"
        keep_start "$place/$run.errors"
    elif [ "$status" -gt 128 ]; then
        ending=crashed
    elif [ "$status" -ne 0 ]; then
        ending=failed
    fi
}

keep_start() {
    dd if="$1" of="$work/start" bs=4096 count=1 2>/dev/null && mv "$work/start" "$1"
}

# Prints the number of each process and of its parent. MSYS2's ps has no -o.
list_processes() {
    ps -A -o pid= -o ppid= 2>/dev/null || ps -ef 2>/dev/null | awk '{ print $2, $3 }'
}

# COMMAND may be a script that starts the real program, so its descendants go with it.
end_process() {
    # shellcheck disable=SC2046 # a list of numbers
    kill -s KILL "$1" $(list_processes | awk -v root="$1" '
        function descend(parent,    child) {
            for (child in parent_of)
                if (parent_of[child] == parent) { print child; descend(child) }
        }
        { parent_of[$1] = $2 }
        END { descend(root) }') 2>/dev/null
}

# stop_run PROCESS hung|flooded
stop_run() {
    echo "$2" >"$work/stopped.$1"
    end_process "$1"
}

floods() {
    [ $(($(wc -c <"$1.yours") + $(wc -c <"$1.errors"))) -gt "$MOST_OUTPUT_BYTES" ]
}

# Counts the ticks for which one run has lasted, and notes the most that any took to end by itself.
watch_runs() {
    last='' ticks=0 slowest=0
    while sleep "$tick" && kill -0 $$; do
        read -r process limit files <"$work/running"
        if [ "$process" != "$last" ]; then
            [ "$ticks" -le "$slowest" ] || slowest=$ticks
            echo "$slowest" >"$work/slowest"
            last=$process ticks=0
        fi
        [ -n "$process" ] || continue
        ticks=$((ticks + 1))
        if [ "$ticks" -gt "$limit" ]; then
            stop_run "$process" hung
            ticks=0
        elif [ -e "$files.yours" ] && floods "$files"; then
            stop_run "$process" flooded
            ticks=0
        fi
    done
}

# One for all runs, since timeout(1) is not everywhere. `patience` is the ticks that a run may take.
start_watchdog() {
    tick=0.1 full_patience=$((10 * timeout))
    sleep 0.01 2>/dev/null || tick=1 full_patience=$timeout
    patience=$full_patience
    : >"$work/running"
    echo 0 >"$work/slowest"
    watch_runs </dev/null >/dev/null 2>&1 &
    watchdog=$!
}

stop_watchdog() {
    [ -n "${watchdog:-}" ] || return 0
    kill "$watchdog"
    wait "$watchdog" 2>/dev/null
    if read -r process _ <"$work/running"; then end_process "$process"; fi
}
