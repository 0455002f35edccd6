# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# Finds the rules that give the paths which the program has printed. Only bptree runs here.
#
# Every change to an index is synced, which takes a Mac 20 ms. So an empty index is written by hand,
# a tree that inserts alone have made is shared by all candidates with the same `splits`, and the
# search for settings ends at the first that fit.

B_PLUS_NAMES='left-first right-first silberschatz ramakrishnan elmasri'
CLASSIC_NAMES='btree usfca-btree clrs'
NAMED_REFILLS='bl-br-ml-mr br-bl-mr-ml ml-bl-mr-br br-mr-bl-ml'
NEWLINE='
'

# accepts RULES DEGREE: leaves what --stats says of such an index in $work/stats.
accepts() {
    echo "$2 $1" >"$work/replay.dat"
    "$bptree" --stats "$work/replay.dat" >"$work/stats" 2>/dev/null
}

is_classic() {
    case " $CLASSIC_NAMES " in *" ${1%%,*} "*) ;; *) return 1 ;; esac
}

# write_plans OFFSET REBUILT CASE_FILE...: see paths.awk.
write_plans() {
    offset=$1 rebuilt=$2
    shift 2
    read_runs paths -v path_style="$path_style" -v offset="$offset" -v rebuilt="$rebuilt" "$@"
}

# has_plans KIND
has_plans() {
    set -- "$work"/cases/*/"$1.plan"
    [ -e "$1" ]
}

# replay RULES PLAN: whether the rules give all paths of the plan. It adds those that they give to
# `agreed`, and sets `strayed` if it stops at one that differs, rather than at a refused degree.
replay() {
    strayed=''
    while read -r step replayed_run operand path; do
        case $step in
        -c)
            first_line="$operand $1" sharers=$operand.$splits
            echo "$first_line" >"$work/replay.dat"
            ;;
        -s)
            answer=$("$bptree" -s "$work/replay.dat" "$operand" --path inline) || return
            [ "${answer%"$NEWLINE"*}" = "$path" ] || strayed=yes
            [ -z "$strayed" ] && agreed=$((agreed + 1))
            ;;
        grow) grow "${2%/*}/$replayed_run" ;;
        *) "$bptree" "$step" "$work/replay.dat" "${2%/*}/$replayed_run.csv" ;;
        esac 2>/dev/null || return 1
    done <"$2"
}

# grow RUN: inserts the rows of RUN.csv, unless another candidate has left the tree that they give.
grow() {
    if [ -e "$1.$sharers" ]; then
        { echo "$first_line" && tail -n +2 "$1.$sharers"; } >"$work/replay.dat"
    else
        "$bptree" -i "$work/replay.dat" "$1.csv" && cp "$work/replay.dat" "$1.$sharers"
    fi
}

# fits RULES KIND: whether they give the paths in all plans of that kind. The plan that has ruled
# out one candidate is the likeliest to rule out the next, so `hardest` goes first.
fits() {
    case $hardest in
    */"$2.plan") replay "$1" "$hardest" || return ;;
    esac
    for plan in "$work"/cases/*/"$2.plan"; do
        if [ "$plan" = "$hardest" ] || [ ! -e "$plan" ] || replay "$1" "$plan"; then continue; fi
        hardest=$plan
        return 1
    done
}

# came_close RULES SCORE: the first candidate with the highest score is `closest`.
came_close() {
    [ "$2" -le "$furthest" ] || closest=$1 furthest=$2
}

# The score for fitting the plans of one kind, and of two. Each path adds one.
FITS_GROW=1000000 FITS_FLAT=2000000

# narrow KIND SCORE: keeps those `matches` that fit the plans of that kind, or is false and keeps
# all if none does. A classic B-tree is never the closest by chance: it must fit the inserts.
narrow() {
    fitting=''
    for splits in $matches; do
        agreed=0 hardest=''
        if fits "$splits" "$1"; then
            fitting="$fitting${fitting:+ }$splits"
        elif [ "$1" != grow ] || ! is_classic "$splits"; then
            came_close "$splits" $(($2 + agreed))
        fi
    done
    [ -n "$fitting" ] && matches=$fitting
}

# Sets `matches` to the names that give the paths after inserts, or else to settings that do.
match_inserts() {
    matches=${required_rules:-$B_PLUS_NAMES merge-split $CLASSIC_NAMES}
    narrow grow 0 || { [ -z "$required_rules" ] && match_splits; }
}

match_deletes() {
    narrow flat "$FITS_GROW" && narrow deep "$FITS_FLAT"
}

match_splits() {
    matches=''
    for branch in 0 -1; do
        for leaf in 0 -1 1 2; do
            for equal in right left; do
                matches="$matches left-first,leaf-split=$leaf,branch-split=$branch,equal=$equal"
            done
        done
        for name in $CLASSIC_NAMES; do matches="$matches $name,branch-split=$branch"; done
    done
    narrow grow 0
}

# refill_orders FIRST...: prints all 24 orders of the four steps, with those given at the front.
refill_orders() {
    steps='bl br ml mr'
    for a in $steps; do for b in $steps; do for c in $steps; do for d in $steps; do
        case $a in "$b" | "$c" | "$d") continue ;; esac
        case $b in "$c" | "$d") continue ;; esac
        [ "$c" = "$d" ] || set -- "$@" "$a-$b-$c-$d"
    done; done; done; done
    printf '%s\n' "$@" | awk '!seen[$0]++'
}

# There are tens of thousands of combinations, but each kind of plan depends on just a few more
# settings than the one before. Sets `matches` to the first that fits all.
match_settings() {
    match_splits || return
    hardest=''
    # shellcheck disable=SC2086 # a list
    for order in $(refill_orders $NAMED_REFILLS); do
        for splits in $matches; do
            came_close "$splits" "$FITS_GROW"
            if match_leaves "$splits,leaf-refill=$order"; then return; fi
        done
    done
    return 1
}

match_leaves() {
    if is_classic "$1"; then
        match_branches "$1"
        return
    fi
    for least in -1 0; do
        for separators in renewed kept; do
            if match_branches "$1,leaf-least=$least,separators=$separators"; then return; fi
        done
    done
    return 1
}

# Only its name tells merge-split, whose non-leaf nodes borrow in another way, from left-first.
match_branches() {
    fits "$1" flat || return
    came_close "$1,branch-refill=$order" "$FITS_FLAT"
    is_classic "$1" || set -- "$1" "merge-split,${1#*,}"
    # shellcheck disable=SC2086 # a list
    for branch_order in $(refill_orders "$order" $NAMED_REFILLS); do
        for candidate; do
            fits "$candidate,branch-refill=$branch_order" deep || continue
            matches=$candidate,branch-refill=$branch_order
            return 0
        done
    done
    return 1
}

# Prints rules as bptree does, without the settings that their name implies.
as_bptree_names() {
    accepts "$1" 3 || accepts "$1" 4 || return
    awk '$1 ~ /^rules/ { print $2 }' "$work/stats"
}

# Where all seven settings are given, any name of a B+ tree but merge-split serves as well.
shortest_name() {
    case $1 in
    left-first,*,*,*,*,*,*,*)
        for name in $B_PLUS_NAMES; do as_bptree_names "$name,${1#*,}"; done |
            awk 'NR == 1 || length($0) < length(shortest) { shortest = $0 } END { print shortest }'
        ;;
    *) as_bptree_names "$1" ;;
    esac
}
