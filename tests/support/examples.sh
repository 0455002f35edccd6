# shellcheck shell=sh
# The examples of the manual, run as they are printed.

# Runs the file commands. bptree stands in for the student's program that they start as
# "java -cp build Main", and --compare gives it only one case, to save time.
run_commands() {
    skip_on_windows 'a Windows program cannot start the script that stands in for java'
    mkdir bin
    printf '%s\n' '#!/bin/sh' 'shift 3' 'exec bptree "$@"' >bin/java
    chmod +x bin/java
    sed 's/--compare/& --cases 1/' commands >script
    PATH=$PWD/bin:$PATH exits 0 sh -e script
}

# submit STUDENT LINE: a program for the grading script.
submit() {
    mkdir -p "submissions/$1"
    printf '%s\n' '#!/bin/sh' "$2" >"submissions/$1/run"
}

# Runs every line of every literal block, which it leaves in the file commands.
run_the_manual() {
    sed -n '/^\.Bd -literal/,/^\.Ed/p' "$ROOT/src/cli/bptree.1" | sed '/^\./d; s/\\e$/\\/' >commands
    cat "$DATA/sample/left-first-5.deleted" >x.dat
    cat "$DATA/sample/answers/kim.txt" >answer.txt
    submit kim 'exec bptree "$@"'
    run_commands
}
