# Prints a finding, as judge.sh lists its parts, for the first run of a case whose two outputs
# differ. With `paths_apart`, the lines of a path do not count.

$1 != "#" {
    your_count = split(output_of("yours"), yours, "\n")
    our_count = split(output_of("ours"), ours, "\n")
    your_line = our_line = 0
    do {
        your_line = next_line(yours, your_count, your_line)
        our_line = next_line(ours, our_count, our_line)
    } while (your_line <= your_count && our_line <= our_count &&
        yours[your_line] "" == ours[our_line] "")
    if (your_line <= your_count || our_line <= our_count) {
        print FNR, "text", $1 ".text", 0, your_line, our_line, "the text that " $1 " prints differs"
        exit
    }
}

# An inline path is an empty line if the root is a leaf.
function next_line(output, count, line) {
    while (++line <= count && paths_apart && $1 == "-s") {
        read_line(output[line])
        if (!is_path_line() && output[line] != "")
            break
    }
    return line
}
