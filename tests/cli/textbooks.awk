# Turns the lines of textbooks.txt into shell commands, and its trees into the lines of an index.
# A pair's value is its key, so that the files can be compared whole.

# Reads the node that starts at token[at], and returns the lines of its subtree.
function subtree(    is_leaf, count, pairs, below) {
    is_leaf = token[at++] == "["
    while (token[at] != "]" && token[at] != ")") {
        if (token[at] == "[" || token[at] == "(") {
            below = below subtree()
        } else {
            pairs = pairs token[at] "," token[at] " "
            count++
            at++
        }
    }
    at++
    return " '" is_leaf " " count " " pairs "'" below
}

function lines_of_tree(    text) {
    text = $0
    gsub(/[][()]/, " & ", text)
    split(text, token, " ")
    at = 2
    return "'" degree " " rules "'" subtree()
}

$1 == "rules" {
    rules = $2
    degree = $3
    print "cleanly -c index " degree " --rules " rules
}
$1 == "from" { print "printf '%s\\n'", lines_of_tree(), ">index" }
$1 == "=" { print "holds index", lines_of_tree() }
$1 == "-i" || $1 == "-d" {
    rows = ""
    for (i = 2; i <= NF; i++) rows = rows " " $i ($1 == "-i" ? "," $i : "")
    print "printf '%s\\n'" rows " | cleanly " $1 " index -"
}
