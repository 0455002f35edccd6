# Of the first `runs` runs of a case, prints the number of the first with a wrong answer, and why.

FNR > runs + 0 {
    exit
}

$1 == "-s" || $1 == "-r" {
    read_lines()
    fault = $1 == "-s" ? search_fault($2) : range_fault($2 + 0, $3 + 0)
    if (fault != "") {
        print FNR, fault
        exit
    }
}

# The answer is the last value, since a path may show values too.
function search_fault(key,    value, i) {
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (line_value != "" && (key in held || key_of[line_value] == key || i == line_count))
            value = line_value
    }
    if (!(key in held))
        return value == "" ? "" : "-s prints a value for " key ", which is not in the index"
    return value == held[key] ? "" : "-s does not print the value of " key
}

# Fills `range_keys` and `range_values`. Two bare numbers are a pair, even if nobody inserted it.
function read_pairs(    count, key, i, j) {
    for (i = 1; i <= line_count; i++) {
        read_line(lines[i])
        if (line_value == "" && label == "" && number_count == 2) {
            range_keys[++count] = numbers[1]
            range_values[count] = numbers[2]
        }
        key = ""
        for (j = 1; j <= number_count; j++) {
            if (numbers[j] in key_of) {
                range_keys[++count] = key != "" ? key : key_of[numbers[j]]
                range_values[count] = numbers[j]
            }
            key = numbers[j] in is_key ? numbers[j] : ""
        }
    }
    return count
}

function range_fault(start, end,    count, seen, missing, key, i) {
    count = read_pairs()
    for (i = 1; i <= count; i++) {
        key = range_keys[i]
        if (!(key in held))
            return "-r prints " key ", which was " (key in is_key ? "deleted" : "never inserted")
        if (key + 0 < start || key + 0 > end)
            return "-r prints " key ", which is outside the range"
        if (range_values[i] != held[key])
            return "-r prints a wrong value for " key
        if (key in seen)
            return "-r prints " key " twice"
        if (i > 1 && key + 0 < range_keys[i - 1] + 0)
            return "-r prints " key " out of order"
        seen[key] = 1
    }
    for (key in held) {
        if (key + 0 < start || key + 0 > end || key in seen)
            continue
        if (missing == "" || key + 0 < missing + 0)
            missing = key
    }
    return missing == "" ? "" : "-r leaves out " missing
}
