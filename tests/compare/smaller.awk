# Prints a case without its rows `first` to `last`, and without rows that then have no effect.
# `tidy` may be "queries", to drop all but a final one; "neighbours", to join runs of one kind that
# follow each other; or "all", to put all inserts into one run and all deletes into the next.

$1 == "-i" || $1 == "-d" {
    open_run($1)
    for (word = 2; word <= NF; word++) {
        row++
        if (row < first + 0 || row > last + 0)
            add_row($1, $word)
    }
    final_query = ""
    next
}

NR > 1 && tidy != "" {
    final_query = $0
    next
}

{
    runs[++run_count] = $0
}

END {
    runs[++run_count] = final_query
    for (run = 1; run <= run_count; run++) {
        if (runs[run] ~ / /)
            print runs[run]
    }
}

function open_run(command) {
    run = latest[command]
    if (run && (tidy == "all" || tidy == "neighbours" && run == run_count))
        return
    run = latest[command] = ++run_count
    runs[run] = command
}

function add_row(command, text,    key) {
    key = text
    sub(/,.*/, "", key)
    if (command == "-d" ? !is_held[key] : is_held[key] || tidy == "all" && was_held[key])
        return
    is_held[key] = command == "-i"
    was_held[key] = 1
    runs[run] = runs[run] " " text
}
