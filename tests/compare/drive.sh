# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# Runs a program through a case, under a watchdog that ends a run which hangs.

MOST_OUTPUT_BYTES=1000000

# `hangs` is set once the program has been seen to hang twice, and `unhurried` while a case is to
# get the whole timeout even so.
hangs='' unhurried='' slowest=0

# The standard input of every run.
exec 4</dev/null

check_command() {
    case $1 in
    */*) { [ -f "$1" ] && [ -x "$1" ]; } || wrong_usage "$1 is not a program that can be run" ;;
    *) command -v "$1" >/dev/null || wrong_usage "$1 is not a program on the PATH.
MSYS2 hides the PATH of Windows, unless it is started with MSYS2_PATH_TYPE=inherit." ;;
    esac
}

# drive CASE yours|ours COMMAND...: makes the runs that have not been made, up to one that ends
# badly. Sets `run` to the number of the last, `status` to its exit status, `waited` to the ticks
# that it was given, and `ending` to done, failed, hung or flooded.
drive() {
    place=$1 whose=$2 run=0 ending='done'
    shift 2
    while [ "$ending" = 'done' ] && read -r option operands; do
        run=$((run + 1))
        [ "$option" != '#' ] || continue
        [ -e "$place/$run.$whose.end" ] || make_run "$@"
        read -r ending status waited <"$place/$run.$whose.end"
    done <"$place/case"
}

make_run() {
    # shellcheck disable=SC2086 # the operands are numbers
    case $option in
    -i | -d)
        printf '%s\n' $operands >"$place/$run.csv"
        watched "$@" "$option" "$place/$whose.dat" "$place/$run.csv"
        ;;
    *) watched "$@" "$option" "$place/$whose.dat" $operands ;;
    esac
}

watched() {
    output=$place/$run.$whose errors=$place/$run.errors
    [ "$whose" = yours ] || errors=/dev/null
    "$@" <&4 4<&- >"$output" 2>"$errors" &
    echo "$! $patience $place/$run" >"$work/running"
    wait "$!" 2>/dev/null
    status=$?
    : >"$work/running"
    if [ -e "$work/stopped.$!" ]; then
        read -r ending <"$work/stopped.$!"
        rm "$work/stopped.$!"
        keep_start "$output"
        keep_start "$place/$run.errors"
    elif [ "$status" -ne 0 ]; then
        ending=failed
    fi
    echo "$ending $status $patience" >"$output.end"
}

# forget_runs CASE
forget_runs() {
    rm -rf "$1"/*.yours "$1"/*.errors "$1"/*.end "$1"/yours.dat*
}

# drive_yours CASE COMMAND...: a busy machine can stall any run, so the first hang counts only if
# the case hangs again. To wait out all later ones would take minutes. From then on, a run gets a
# few times as long as the slowest sound one took.
drive_yours() {
    driven=$1 patience=$full_patience
    shift
    if [ -n "$hangs" ] && [ -z "$unhurried" ]; then
        if read -r ticks <"$work/slowest"; then slowest=$ticks; fi
        [ $((3 * slowest + 3)) -ge "$patience" ] || patience=$((3 * slowest + 3))
    fi
    drive "$driven" yours "$@"
    [ "$ending" = hung ] && [ -z "$hangs" ] || return 0
    progress "$option has not ended after $timeout s; running the case again"
    forget_runs "$driven"
    drive "$driven" yours "$@"
    [ "$ending" != hung ] || hangs=yes
}

# drive_ours CASE: --timeout is not meant for bptree, which waits for the disk.
drive_ours() {
    patience=$((full_patience + 6000))
    rm -f "$1"/*.ours.end
    drive "$1" ours styled_bptree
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
    : >"$work/running"
    echo 0 >"$work/slowest"
    watch_runs </dev/null >/dev/null 2>&1 &
    watchdog=$!
}

stop_watchdog() {
    [ -n "${watchdog:-}" ] || return 0
    kill "$watchdog" 2>/dev/null
    wait "$watchdog" 2>/dev/null
    if read -r process _ <"$work/running"; then end_process "$process"; fi
}
