# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# Makes a case smaller for as long as `judge` still finds a difference. The smallest so far is the
# case $work/best, with its outputs, and has `rows` rows; `best_finding` says what is wrong in it.

# attempt COMMAND...: tries the case in $work/next, and keeps it up to its difference if it has one.
attempt() {
    if cmp -s "$work/next" "$work/best/case"; then return 1; fi
    rm -rf "$work/attempt"
    mkdir "$work/attempt"
    cp "$work/next" "$work/attempt/case"
    "$judge" "$work/attempt" "$@"
    [ -n "$finding" ] || return 1
    head -n "$failed_run" "$work/next" >"$work/attempt/case"
    rm -rf "$work/best"
    mv "$work/attempt" "$work/best"
    best_finding=$finding
    rows=$(awk '/^-[id]/ { rows += NF - 1 } END { print rows + 0 }' "$work/best/case")
    progress "shrinking: $rows rows"
}

# start_from FILE COMMAND...
start_from() {
    cp "$1" "$work/next"
    shift
    rm -f "$work/best/case"
    attempt "$@"
}

# Fewer runs make each later attempt quicker. True if there are now fewer.
tidy_runs() {
    tidied=1
    for tidy in all neighbours queries; do
        run_awk smaller -v tidy="$tidy" "$work/best/case" >"$work/next"
        if attempt "$@"; then tidied=0; fi
    done
    return "$tidied"
}

# drop_rows COMMAND...: tries the case without the `chunk` rows that end at `last_row`.
drop_rows() {
    run_awk smaller -v first=$((last_row - chunk + 1)) -v last="$last_row" "$work/best/case" \
        >"$work/next"
    attempt "$@"
}

drop_chunks() {
    last_row=$rows
    while [ "$last_row" -gt 0 ]; do
        drop_rows "$@"
        last_row=$((last_row - chunk < rows ? last_row - chunk : rows))
    done
}

# Goes round and round, until every row has been tried in vain since the last that could go.
drop_single_rows() {
    chunk=1 last_row=$rows needed=0
    while [ "$needed" -lt "$rows" ]; do
        needed=$((needed + 1))
        if drop_rows "$@"; then needed=0; fi
        last_row=$((last_row > 1 && last_row <= rows ? last_row - 1 : rows))
    done
}

# shrink FILE COMMAND...: false if that case does not show its difference again.
shrink() {
    start_from "$@" || return
    shift
    tidy_runs "$@"
    chunk=$((rows / 2))
    while [ "$chunk" -gt 1 ]; do
        drop_chunks "$@"
        tidy_runs "$@"
        chunk=$((chunk < rows ? chunk / 2 : rows / 2))
    done
    drop_single_rows "$@"
    while tidy_runs "$@"; do drop_single_rows "$@"; done
    return 0
}

# To wait out every hang would take minutes. So a run gets a few times as long as the slowest sound
# one took, and only the smallest case gets the full time. False if that is no hang after all.
shrink_hang() {
    [ "$ending" = hung ] || return
    read -r slowest <"$work/slowest"
    patience=$((3 * ${slowest:-0} + 3))
    [ "$patience" -lt "$full_patience" ] || patience=$full_patience
    shrink "$@"
    shrunk=$? patience=$full_patience
    shift
    [ "$shrunk" -eq 0 ] && start_from "$work/best/case" "$@"
}
