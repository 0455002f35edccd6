# Writes the plans that replay in rules.sh follows: the runs of a case that bear on its paths. A
# line has a step and the run's number; for -c also the degree, and for -s the key and its path. The
# step "grow" is an insert that no delete has come before.
#
# grow.plan has the searches before the first delete, and flat.plan or deep.plan the others. Two
# habits can be asked for: `offset` is added to the degree, and with `rebuilt` each search is in a
# new tree of the sorted pairs.

$1 == "-c" {
    create = "-c " FNR " " (degree + offset) "\n"
    waiting["grow"] = waiting["later"] = create
    sorted_run = ""
}

$1 == "-i" || $1 == "-d" {
    step = (phase == "inserts" ? "grow" : $1) " " FNR "\n"
    waiting["grow"] = waiting["grow"] step
    waiting["later"] = waiting["later"] step
    sorted_run = ""
}

$1 == "-s" && degree + offset >= 3 && (path_style != "found" || $2 in held) {
    part = phase == "start" || phase == "inserts" || rebuilt ? "grow" : "later"
    if (rebuilt && sorted_run == "")
        waiting[part] = create rebuild()
    plan = dir (part == "grow" ? "grow" : dir ~ /[.]flat.$/ ? "flat" : "deep") ".plan"
    print waiting[part] "-s", FNR, $2, printed_path() >> plan
    close(plan)
    waiting[part] = ""
}

function printed_path(    path, i) {
    read_lines()
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (is_path_line())
            path = path (path == "" ? "" : ",") line_keys
    }
    return path
}

# Writes the sorted pairs to a file, and returns the step that inserts them.
function rebuild(    file, count, i) {
    sorted_run = FNR "-sorted"
    file = dir sorted_run ".csv"
    count = sort_keys(0, 2147483647)
    printf "" > file
    for (i = 1; i <= count; i++)
        print sorted[i] "," held[sorted[i]] > file
    close(file)
    return "grow " sorted_run "\n"
}
