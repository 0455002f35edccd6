# Prints the few lines of a standard error that say most: its last exception, and the innermost line
# of the stack trace that is not a library's. Without a trace, it prints the first line that speaks
# of an error and the next, or else the last lines. `name_only` asks for the exception's name.

BEGIN {
    PYTHON_LIBRARY = "/lib(64)?/python|\\\\[Ll]ib\\\\|site-packages|File \"<"
    LIBRARY = "at (java|javax|jdk|sun|com[.]sun|kotlin|scala|System)[.]|node:|/usr/|sanitizer|[+]0x"
}

{
    sub(/\r$/, "")
}

!/[^ \t]/ {
    next
}

{
    lines[++count] = $0
    follows_frame = is_frame
    is_frame = /^[ \t]+(at [^ ]+ ?[(]|#[0-9]+ 0x)/
}

# Python goes from the outermost call inward, with the source under each, and ends in the exception.
/^ +File ".*", line [0-9]/ {
    in_traceback = 1
    if ($0 !~ PYTHON_LIBRARY)
        own_line = count
    next
}

in_traceback && /^ / {
    if (own_line == count - 1)
        source_line = count
    next
}

in_traceback {
    in_traceback = 0
    exception = count
    next
}

# Java and the sanitizers begin with the exception and go outward. A cause may have no frame of the
# program's own, and then the one found for the exception around it stays. A sanitizer's further
# traces only tell where the memory came from.
is_frame && !follows_frame && (/^[ \t]+at / || !exception) {
    exception = last_error ? last_error : count - 1
    last_error = 0
    wants_own_line = 1
}

is_frame && wants_own_line && $0 !~ LIBRARY {
    own_line = count
    wants_own_line = 0
}

!is_frame && tolower($0) ~ /error|exception|assert|terminate|panic|fatal|usage/ {
    last_error = count
    if (!first_error)
        first_error = count
}

END {
    if (name_only)
        print_name(lines[exception])
    else if (exception)
        print_lines(exception " " own_line " " (source_line == own_line + 1 ? source_line : ""))
    else if (first_error)
        print_lines(first_error " " (first_error + 1))
    else
        print_lines((count - 2) " " (count - 1) " " count)
}

function print_name(line) {
    sub(/^Exception in thread "[^"]*"/, "", line)
    if (match(line, /[A-Za-z]+(Error|Exception)/))
        print substr(line, RSTART, RLENGTH)
}

function print_lines(list,    numbers, total, line, i) {
    total = split(list, numbers, " ")
    for (i = 1; i <= total; i++) {
        line = lines[numbers[i]]
        sub(/^\t/, "  ", line)
        if (line != "")
            print_indented(line)
    }
}
