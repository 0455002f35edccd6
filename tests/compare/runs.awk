# Goes before each program that reads cases. It keeps the pairs that the index should hold in
# `held`, and finds the keys and values in a run's output, whatever text is around them.

FNR == 1 {
    split("", held)
    split("", is_key)
    split("", key_of)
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
}

$1 == "-d" {
    for (word = 2; word <= NF; word++)
        delete held[$word]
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

# Sets `numbers`, `line_keys` and `line_value` from a line, and `label` to its words.
function read_line(line,    digits, i) {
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
    label = line
    gsub("[][0-9 \t\r,;:|(){}<>=*/.-]", "", label)
}

# A line with words is part of a path only if `labels` has them, as it would have "Node".
function is_path_line() {
    return line_key_count > 0 && line_value == "" && (label == "" || index(labels, " " label " "))
}
