# Prints the two outputs of a `run` side by side, with `your_line` and `our_line` in one marked row.
# They are 0 if no line is at fault, and -1 for the answer of a search, which only the program's
# style can locate. The same holds for the wrong node if the `symptom` is a path.

BEGIN {
    WIDTH = 36
    LINES_AROUND = 2
}

FNR == run + 0 {
    your_count = split_output("yours", yours)
    our_count = split_output("ours", ours)
    if (symptom == "path")
        find_wrong_node()
    if (your_line < 0)
        your_line = answer_line()
    if (our_line < 0)
        our_line = our_count
    if (symptom == "-r.lost" || your_line > your_count)
        insert_gap()
    if (your_line > 0)
        print_columns(">", your_line, our_line)
    else if (your_count > 0)
        print_columns(" ", your_count, your_count)
}

# What is missing gets a row of its own, so that the mark is not on a line that is right.
function insert_gap(    i) {
    for (i = your_count; i >= your_line; i--)
        yours[i + 1] = yours[i]
    yours[your_line] = "<missing>"
}

function print_columns(mark, left, right,    row) {
    print ""
    print_row(" ", "Your output", "bptree's")
    for (row = -LINES_AROUND - 1; row <= LINES_AROUND + 1; row++) {
        if (row == 0 || (left + row) in yours || (right + row) in ours)
            print_row(row == 0 ? mark : " ", cell(yours, left, row), cell(ours, right, row))
    }
}

function cell(output, line, row) {
    if (!((line + row) in output))
        return ""
    return row < -LINES_AROUND || row > LINES_AROUND ? "..." : output[line + row]
}

# A search that prints no value has answered with its words for an absent key. If those are not
# known, it is the line after the path, or else the last line but for a time.
function answer_line(    after_path, last, i) {
    read_lines()
    for (i = 1; i <= line_count; i++) {
        if (lines[i] == ENVIRON["NOT_FOUND"])
            return i
        read_line(lines[i])
        if (is_path_line())
            after_path = i + 1
        else if (lines[i] !~ /[0-9][.][0-9]|[0-9] ?[mnu]s/ && word_count + number_count > 0)
            last = i
    }
    return after_path ? after_path : last ? last : line_count + 1
}

# The first keys that differ, whichever lines they are on.
function find_wrong_node(    your_keys, your_places, our_keys, our_places, total, i) {
    total = list_path("yours", your_keys, your_places)
    list_path("ours", our_keys, our_places)
    for (i = 1; i <= total && your_keys[i] == our_keys[i]; i++)
        continue
    your_line = your_places[i]
    our_line = our_places[i]
}

# The place after the last key is the line after the path.
function list_path(whose, keys, places,    output, count, total, after, i, j) {
    count = split(output_of(whose), output, "\n")
    for (i = 1; i <= count; i++) {
        read_line(output[i])
        if (!after && line_value != "")
            after = i
        if (!is_path_line())
            continue
        for (j = 1; j <= number_count; j++) {
            if (numbers[j] in is_key) {
                keys[++total] = numbers[j]
                places[total] = i
            }
        }
        after = i + 1
    }
    places[total + 1] = after ? after : 1
    return total + 0
}

# Spells out what would not show.
function split_output(whose, shown,    text, total, i) {
    text = output_of(whose)
    total = split(text, shown, "\n")
    if (text ~ /\n$/)
        delete shown[total--]
    for (i = 1; i <= total; i++) {
        gsub(/\t/, "<tab>", shown[i])
        gsub(/[\001-\037\177]/, "?", shown[i])
        sub(/ $/, "<space>", shown[i])
        shown[i] = shown[i] == "" ? "<empty line>" : shown[i]
    }
    if (total > 0 && text !~ /\n$/)
        shown[total] = shown[total] "<no line end>"
    return total
}

function print_row(mark, left, right,    row) {
    row = mark " " fit(left, WIDTH)
    row = row sprintf("%" (WIDTH - fitted_width + 2) "s", "|")
    print row (right == "" ? "" : " " fit(right, WIDTH + 2))
}
