# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# Finds the rules that give the paths which the program has printed. Only bptree runs here.

B_PLUS_NAMES='left-first right-first silberschatz ramakrishnan elmasri'
CLASSIC_NAMES='btree usfca-btree clrs'
NEWLINE='
'

# accepts RULES DEGREE
accepts() {
    "$bptree" -c "$work/replay.dat" "$2" --rules "$1" 2>"$work/refusal"
}

# replay RULES FILE: whether the rules give all paths in a file from paths.awk. It stops at the
# first that differs, in the case `replayed`, and counts those before it in `agreed`.
replay() {
    agreed=0
    while read -r option replayed_run operand rest; do
        case $option in
        -c) replayed=${rest%/} && accepts "$1" "$operand" ;;
        -s)
            answer=$("$bptree" -s "$work/replay.dat" "$operand" --path inline)
            [ "${answer%"$NEWLINE"*}" = "$rest" ] && agreed=$((agreed + 1))
            ;;
        *) "$bptree" "$option" "$work/replay.dat" "$replayed/$replayed_run.csv" ;;
        esac || return 1
    done <"$2"
}

# narrow KIND: keeps those `matches` that agree in the cases of that kind. Of the others, the first
# to come furthest is `closest`.
narrow() {
    case $1 in
    grow) head_start=0 ;;
    flat) head_start=1000000 ;;
    deep) head_start=2000000 ;;
    esac
    candidates=$matches matches=''
    for candidate in $candidates; do
        if replay "$candidate" "$work/$1.paths"; then
            matches="$matches${matches:+ }$candidate"
        elif [ "$option" = -s ] && [ $((head_start + agreed)) -gt "$furthest" ]; then
            furthest=$((head_start + agreed)) closest=$candidate closest_fails_in=$replayed
        fi
    done
}

# Sets `matches` and `closest`.
match_names() {
    progress 'trying the rules'
    matches=${required_rules:-$B_PLUS_NAMES merge-split $CLASSIC_NAMES}
    closest=${matches%% *} furthest=-1
    for kind in grow flat deep; do
        set -- "$work/$kind"-*/case
        [ -e "$1" ] || set -- /dev/null
        read_runs paths -v path_style="$path_style" "$@" >"$work/$kind.paths"
        narrow "$kind"
    done
    [ -z "$matches" ] || closest=${matches%% *}
}

# vary SETTING VALUE...: puts one candidate for each value in place of each of `matches`.
vary() {
    setting=$1 candidates=$matches matches=''
    shift
    for candidate in $candidates; do
        case " $CLASSIC_NAMES /$setting" in
        *" ${candidate%%,*} "*/leaf-split | *" ${candidate%%,*} "*/leaf-least | \
            *" ${candidate%%,*} "*/separators | *" ${candidate%%,*} "*/equal)
            matches="$matches $candidate"
            ;;
        *) for value; do matches="$matches $candidate,$setting=$value"; done ;;
        esac
    done
}

# vary_refill SETTING: over the 24 orders of the four steps.
vary_refill() {
    steps='bl br ml mr'
    for a in $steps; do for b in $steps; do for c in $steps; do for d in $steps; do
        case $a in "$b" | "$c" | "$d") continue ;; esac
        case $b in "$c" | "$d") continue ;; esac
        [ "$c" = "$d" ] || set -- "$@" "$a-$b-$c-$d"
    done; done; done; done
    vary "$@"
}

# There are tens of thousands of combinations, but each kind of case depends on just a few more.
match_settings() {
    progress 'no name matches; trying the settings for splits'
    matches="left-first $CLASSIC_NAMES"
    vary leaf-split 0 -1 1 2
    vary branch-split 0 -1
    vary equal right left
    narrow grow

    progress 'trying the settings for leaves'
    vary leaf-least -1 0
    vary separators renewed kept
    vary_refill leaf-refill
    narrow flat

    progress 'trying the settings for non-leaf nodes'
    for candidate in $matches; do
        case $candidate in left-first,*) matches="$matches merge-split,${candidate#*,}" ;; esac
    done
    vary_refill branch-refill
    narrow deep
    matches=$(for candidate in $matches; do shortest_name "$candidate"; done | shortest 3)
}

# shortest COUNT: prints the shortest lines, on one line.
shortest() {
    awk '{ print length($0), NR, $0 }' | sort -k 1,1n -k 2,2n | head -n "$1" | cut -d ' ' -f 3 |
        paste -s -d ' ' -
}

# Prints rules as bptree does, without the settings that their name implies.
as_bptree_names() {
    accepts "$1" 3 || accepts "$1" 4 || return
    "$bptree" --stats "$work/replay.dat" | awk '$1 ~ /^rules/ { print $2 }'
}

# Where all seven settings are given, any name of a B+ tree but merge-split serves as well.
shortest_name() {
    case $1 in
    left-first,*,*,*,*,*,*,*)
        for name in $B_PLUS_NAMES; do as_bptree_names "$name,${1#*,}"; done | shortest 1
        ;;
    *) as_bptree_names "$1" ;;
    esac
}
