# Prints what replay in rules.sh reads: each run of the cases that bears on the paths. A line has
# the command and the run's number; for -c, the degree and the folder; for -s, the key and its path.

BEGIN {
    labels = ENVIRON["LABELS"]
}

$1 == "-c" {
    print $1, FNR, $2, dir
}

$1 == "-i" || $1 == "-d" {
    print $1, FNR
}

$1 == "-s" && (path_style != "found" || $2 in held) {
    read_lines()
    path = ""
    for (line = 1; line <= line_count; line++) {
        read_line(lines[line])
        if (is_path_line())
            path = path (path == "" ? "" : ",") line_keys
    }
    print $1, FNR, $2, path
}
