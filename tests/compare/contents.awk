# Prints a finding, as judge.sh lists its parts, for the first wrong answer in a case. It reads
# `runs` runs, of which the last had that `ending`. With `only_key`, no other key of a range counts.

FNR == runs + 0 && ending != "done" {
    key = is_query() ? $2 : $NF
    sub(/,.*/, "", key)
    circumstance = is_query() && held_count == 0 ? "on an empty index" : ""
    print FNR, stage_of_run(), "ending", key, 0, 0, circumstance
    exit
}

is_query() {
    read_lines()
    if ($1 == "-s")
        check_search($2)
    else
        check_range($2 + 0, $3 + 0)
}

function fault(symptom, key, your_line, our_line, text) {
    print FNR, stage_of_run(), $1 "." symptom, key, your_line, our_line, $1 " " text
    exit
}

# The answer is the last value, since a path may show values too, beside their keys.
function check_search(key,    value, value_line, is_alone, i) {
    value_line = -1
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        is_alone = line_keys == "" || line_keys == key || i == line_count
        if (line_value != "" && (key in held || is_alone)) {
            value = line_value
            value_line = i
        }
    }
    if (!(key in held) && value != "")
        fault("extra", key, value_line, -1, "prints a value for " key ", which is not in the index")
    if (key in held && value != held[key])
        fault("lost", key, value_line, -1, "does not print the value of " key)
}

function add_pair(key, value, line) {
    if (only_key != "" && key != only_key)
        return
    range_keys[++pair_count] = key
    range_values[pair_count] = value
    range_lines[pair_count] = line
    is_printed[key] = 1
}

# Two bare numbers are a pair even if nobody inserted it, but for the bounds and a time like 0,25.
function is_bare_pair() {
    if (line_value != "" || word_count > 0 || number_count != 2)
        return 0
    if (numbers[1] == $2 && numbers[2] == $3)
        return 0
    return numbers[1] > 0 || numbers[2] == 0
}

function read_pairs(    key, i, j) {
    pair_count = 0
    split("", is_printed)
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (is_bare_pair())
            add_pair(numbers[1], numbers[2], i)
        key = ""
        for (j = 1; j <= number_count; j++) {
            if (numbers[j] in key_of)
                add_pair(key != "" ? key : key_of[numbers[j]], numbers[j], i)
            key = numbers[j] in is_key ? numbers[j] : ""
        }
    }
}

# Goes down the printed pairs and the right ones together, so the Nth is line N of bptree's output.
function check_range(start, end,    count, line, i) {
    read_pairs()
    count = only_key != "" ? sort_keys(only_key + 0, only_key + 0) : sort_keys(start, end)
    for (i = 1; i <= pair_count; i++)
        check_pair(i, range_keys[i], range_lines[i], start, end)
    line = (pair_count > 0 ? range_lines[pair_count] : line_count) + 1
    if (pair_count < count)
        fault("lost", sorted[i], line, i, "leaves out " sorted[i])
}

function check_pair(i, key, line, start, end) {
    if (!(key in is_key))
        fault("stranger", start, line, i, "prints " key ", which was never inserted")
    if (!(key in held))
        fault("deleted", key, line, i, "prints " key ", which was deleted")
    if (key + 0 < start || key + 0 > end)
        fault("outside", key, line, i, "prints " key ", which is outside the range")
    if (i > 1 && key + 0 <= range_keys[i - 1] + 0)
        fault("twice", key, line, i, "prints " key " twice")
    if (key + 0 != sorted[i] + 0 && sorted[i] in is_printed)
        fault("order", key, line, i, "prints " key " out of order")
    if (key + 0 != sorted[i] + 0)
        fault("lost", sorted[i], line, i, "leaves out " sorted[i])
    if (range_values[i] != held[key])
        fault("value", key, line, i, "prints a wrong value for " key)
}
