# shellcheck shell=sh disable=SC2034,SC2154 # compare.sh and its parts share their variables
# Makes a case smaller for as long as `judge` still finds the same fault. The smallest so far is the
# case $work/best, with its outputs and its finding, and has `rows` rows.

# try_next COMMAND...: runs the case in $work/next, and keeps it if it has the fault. Fewer rows can
# empty the tree, but a fault that needs an emptied tree is another one.
try_next() {
    rm -rf "$work/attempt"
    mkdir "$work/attempt"
    cp "$work/next" "$work/attempt/case"
    "$judge" "$work/attempt" "$@"
    [ "$symptom" = "$wanted_symptom" ] && no_later "$stage" "$wanted_stage" || return
    keep_as_best "$work/attempt"
    progress "shrinking a fault in $wanted_stage: $rows rows"
}

# keep_as_best CASE: up to the run that has failed.
keep_as_best() {
    rm -rf "$work/best"
    cp -R "$1" "$work/best"
    head -n "$failed_run" "$1/case" >"$work/best/case"
    save_finding "$work/best"
    rows=$(awk '/^-[id]/ { rows += NF - 1 } END { print rows + 0 }' "$work/best/case")
}

attempt() {
    ! cmp -s "$work/next" "$work/best/case" && try_next "$@"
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

# shrink COMMAND...: false unless the case in $work/found shows its fault again, and the smallest
# case does so a second time, with the whole timeout.
shrink() {
    cp "$work/found" "$work/next"
    try_next "$@" || return
    tidy_runs "$@"
    chunk=$((rows / 2))
    while [ "$chunk" -gt 1 ]; do
        drop_chunks "$@"
        tidy_runs "$@"
        chunk=$((chunk < rows ? chunk / 2 : rows / 2))
    done
    drop_single_rows "$@"
    while tidy_runs "$@"; do drop_single_rows "$@"; done
    cp "$work/best/case" "$work/next"
    unhurried=yes
    try_next "$@"
}

# isolate JUDGE CASE COMMAND...: shrinks the fault that JUDGE has just found in CASE, and leaves the
# finding of $work/best. Hurry can make a slow run look like a hang, so a second try has none.
isolate() {
    judge=$1 wanted_symptom=$symptom wanted_stage=$stage origin=$2
    save_finding "$origin"
    keep_as_best "$origin"
    cp "$work/best/case" "$work/found"
    shift 2
    if shrink "$@" || { unhurried=yes && shrink "$@"; }; then
        case $rows in
        0) heading='With no rows at all' ;;
        1) heading='With 1 row, and none to spare' ;;
        *) heading="With $rows rows, and none to spare" ;;
        esac
    else
        heading='Once, but not when it was run again'
        # Of a hang, only the case as it was found is known to have outlasted the whole timeout.
        case $wanted_symptom in *.hung) load_finding "$origin" && keep_as_best "$origin" ;; esac
    fi
    unhurried=''
    load_finding "$work/best"
}
