# Goes before each program that reads cases. It keeps the pairs that the index should hold in
# `held`, and finds the keys and values in a run's output, whatever text is around them.
# `phase` is how far the case has come: start, inserts, deletes or emptied.

BEGIN {
    path_words = ENVIRON["PATH_WORDS"]
}

FNR == 1 {
    split("", held)
    split("", is_key)
    split("", key_of)
    held_count = 0
    degree = $2
    phase = "start"
    dir = FILENAME
    sub(/case$/, "", dir)
}

$1 == "-i" {
    for (word = 2; word <= NF; word++) {
        split($word, pair, ",")
        held[pair[1]] = pair[2]
        is_key[pair[1]] = 1
        key_of[pair[2]] = pair[1]
    }
    held_count += NF - 1
    if (phase == "start")
        phase = "inserts"
}

$1 == "-d" {
    for (word = 2; word <= NF; word++)
        delete held[$word]
    held_count -= NF - 1
    phase = held_count == 0 || phase == "emptied" ? "emptied" : "deletes"
}

function is_query() {
    return $1 == "-s" || $1 == "-r"
}

# The stage that a fault in this run belongs to, if all of the runs before it are needed.
function stage_of_run() {
    if (is_query() && held_count == 0)
        return "emptied"
    if (is_query() && phase == "inserts")
        return $1 == "-s" ? "searches" : "ranges"
    return phase
}

# Whether the tree has a non-leaf node, even in a program whose degree is one too high.
function has_branches() {
    return held_count > degree + 0
}

# Fills `sorted` with the keys that are held from `start` to `end`, and returns their number.
function sort_keys(start, end,    count, key, i) {
    split("", sorted)
    for (key in held) {
        if (key + 0 < start || key + 0 > end)
            continue
        for (i = ++count; i > 1 && sorted[i - 1] + 0 > key + 0; i--)
            sorted[i] = sorted[i - 1]
        sorted[i] = key
    }
    return count + 0
}

# All that this run printed, with CRLF as LF. `whose` is "yours" or "ours".
function output_of(whose,    file, text, part) {
    file = dir FNR "." whose
    RS = "\001"
    while ((getline part < file) > 0)
        text = text part
    close(file)
    RS = "\n"
    gsub(/\r\n/, "\n", text)
    return text ""
}

function read_lines(    text) {
    text = output_of("yours")
    line_count = split(text, lines, "\n")
    if (text ~ /\n$/)
        line_count--
}

# Sets `numbers`, `line_keys`, `line_value` and `words` from a line. Times such as 0.0031, 3.1e-05
# and 0:00:01 are no numbers, but 100.0 is one.
function read_line(line,    digits, i) {
    line = line " "
    gsub(/[.]0[^0-9]/, " ", line)
    gsub(/[0-9]+(:[0-9][0-9]:|[.][0-9]|e-[0-9])[0-9.]*(e-[0-9]+)?/, " ", line)
    digits = line
    gsub(/[^0-9]+/, " ", digits)
    number_count = split(digits, numbers, " ")
    line_keys = line_value = ""
    line_key_count = 0
    for (i = 1; i <= number_count; i++) {
        if (numbers[i] in is_key)
            line_keys = line_keys (line_key_count++ ? "," : "") numbers[i]
        else if (numbers[i] in key_of)
            line_value = numbers[i]
    }
    gsub("[][0-9 \t\r,;:|(){}<>=*/.-]+", " ", line)
    word_count = split(line, words, " ")
}

# A line with words is part of a path only if `path_words` has them all, as it would have "Node".
function is_path_line(    i) {
    for (i = 1; i <= word_count; i++) {
        if (!index(path_words, " " words[i] " "))
            return 0
    }
    return line_key_count > 0 && line_value == ""
}
