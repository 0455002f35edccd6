# Prints the number of the first run of a case whose two outputs differ.

output_of("yours") != output_of("ours") {
    print FNR, "the text that " $1 " prints differs"
    exit
}
