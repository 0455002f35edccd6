# Prints `most` lines from line `first` on, with dots for those before and after.

BEGIN {
    first = first + 0 < 1 ? 1 : first + 0
    if (first > 1)
        print_indented("...")
}

NR >= first && NR < first + most {
    print_indented($0)
}

END {
    if (NR >= first + most)
        print_indented("...")
}
