# Prints the two outputs of a case's last run side by side, around their first difference.

BEGIN {
    WIDTH = 36
    MOST_LINES = 7
}

FNR == run + 0 {
    your_count = split_output("yours", yours)
    our_count = split_output("ours", ours)
    count = your_count > our_count ? your_count : our_count
    if (count == 0)
        exit
    for (first = 1; first < count && yours[first] == ours[first]; first++)
        continue
    start = first - 2 > count - MOST_LINES + 1 ? count - MOST_LINES + 1 : first - 2
    start = start < 1 ? 1 : start

    print ""
    print_row(" ", "Your output", "bptree's")
    if (start > 1)
        print_row(" ", "...", "...")
    for (line = start; line <= count && line < start + MOST_LINES; line++)
        print_row(line == first && yours[line] != ours[line] ? ">" : " ", yours[line], ours[line])
    if (line <= count)
        print_row(" ", line <= your_count ? "..." : "", line <= our_count ? "..." : "")
}

# Spells out what would not show. Every line is made a string, so that 07 differs from 7.
function split_output(whose, shown,    text, total, i) {
    text = output_of(whose)
    total = split(text, shown, "\n")
    if (text ~ /\n$/)
        delete shown[total--]
    for (i = 1; i <= total; i++) {
        gsub(/\t/, "<tab>", shown[i])
        gsub(/[\001-\037\177]/, "?", shown[i])
        sub(/ $/, "<space>", shown[i])
        shown[i] = shown[i] == "" ? "<empty line>" : shown[i] ""
    }
    if (total > 0 && text !~ /\n$/)
        shown[total] = shown[total] "<no line end>"
    return total
}

function print_row(mark, left, right,    row) {
    if (length(left) > WIDTH)
        left = substr(left, 1, WIDTH - 3) "..."
    row = sprintf("%s %-" WIDTH "s | %s", mark, left, right)
    sub(/ $/, "", row)
    print row
}
