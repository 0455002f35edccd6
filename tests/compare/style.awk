# Works out how a program lays out its answers, and prints a line of NAME VALUE for each finding.
# It reads all cases twice, with `pass` as 1 and 2: first to learn what the program's words mean.

pass == 2 && !has_chosen {
    choose_path_words()
    has_chosen = 1
}

is_query() {
    read_lines()
    if (pass == 1)
        learn_words()
    else if ($1 == "-s")
        see_search($2 in held)
    else
        see_range()
}

END {
    print "path-words", path_words
    if (has_seen_branches)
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

# A line without its numbers, by which a banner or a time is known again.
function shape_of(line) {
    gsub(/[0-9][0-9.,]*(e-[0-9]+)?/, "0", line)
    return line
}

# A line that comes with an answer does not mean "no answer".
function learn_words(    answers, i) {
    answers = has_value()
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if ($1 == "-s" && line_value == "")
            vote_on_words()
        if (answers && line_value == "" && (word_count > 0 || line_key_count == 0))
            is_chatter[$1, shape_of(lines[i])] = 1
    }
}

# Words label a path if the numbers beside them are mostly keys. A time is one only by chance, and
# the key that is sought may stand in any message.
function vote_on_words(    vote, i) {
    for (i = 1; i <= number_count; i++) {
        if (numbers[i] != $2 && vote <= 0)
            vote = numbers[i] in is_key ? 1 : -1
    }
    for (i = 1; i <= word_count; i++)
        votes[words[i]] += vote
}

function choose_path_words(    voted) {
    path_words = " "
    for (voted in votes) {
        if (votes[voted] > 0)
            path_words = path_words voted " "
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
        } else if (!is_held && !(($1, shape_of(lines[i])) in is_chatter)) {
            style["not-found"] = lines[i]
        }
    }
    if (path_lines > most_path_lines)
        most_path_lines = path_lines
    has_seen_branches += has_branches()
    absent_searches += !is_held && held_count >= degree + 0
    absent_paths += !is_held && path_lines > 0
}

function see_range(    is_empty, i) {
    is_empty = !has_value()
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (line_value != "")
            see_separator("range-separator", lines[i])
        else if (is_empty && !(($1, shape_of(lines[i])) in is_chatter))
            style["empty"] = lines[i]
    }
}
