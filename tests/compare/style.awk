# Works out how a program lays out its answers, and prints a line of NAME VALUE for each finding.
# It reads all cases twice, with `pass` as 1 and 2: first to learn what the program's words mean.

BEGIN {
    labels = " "
}

$1 == "-s" || $1 == "-r" {
    read_lines()
    if (pass == 1)
        learn_words()
    else if ($1 == "-s")
        see_search($2 in held)
    else
        see_range()
}

END {
    print "labels", labels
    print "path", path_style()
    for (name in style)
        print name, style[name]
}

function path_style() {
    if (most_path_lines == 0)
        return "none"
    if (absent_searches > 0 && absent_paths == 0)
        return "found"
    return most_path_lines == 1 ? "inline" : "lines"
}

function has_value(    i) {
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (line_value != "")
            return 1
    }
    return 0
}

# Words beside several keys label a node. Words that come with an answer do not mean "no answer".
function learn_words(    answers, i) {
    answers = has_value()
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if ($1 == "-s" && line_key_count > 1 && label != "" && !index(labels, " " label " "))
            labels = labels label " "
        if (answers && label != "")
            is_chatter[$1, label] = 1
    }
}

# Takes what stands between a line's first two numbers.
function see_separator(name, line) {
    if (!(name in style) && match(line, /[0-9][^0-9]+[0-9]/))
        style[name] = substr(line, RSTART + 1, RLENGTH - 2)
}

function see_search(is_held,    path_lines, i) {
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (is_path_line()) {
            path_lines++
            see_separator("path-separator", lines[i])
        } else if (!is_held && !(($1, label) in is_chatter)) {
            style["not-found"] = lines[i]
        }
    }
    if (path_lines > most_path_lines)
        most_path_lines = path_lines
    absent_searches += !is_held
    absent_paths += !is_held && path_lines > 0
}

function see_range(    is_empty, i) {
    is_empty = !has_value()
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (line_value != "")
            see_separator("range-separator", lines[i])
        else if (is_empty && !(($1, label) in is_chatter))
            style["empty"] = lines[i]
    }
}
