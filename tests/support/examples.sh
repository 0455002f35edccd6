# shellcheck shell=sh
# The examples of the manual, run as they are printed.

# A student's program that is right: the examples start it as "java -cp build Main".
stand_in_for_java() {
    skip_on_windows 'a Windows program cannot start the script that stands in for java'
    mkdir bin
    printf '%s\n' '#!/bin/sh' 'shift 3' 'exec bptree "$@"' >bin/java
    chmod +x bin/java
    PATH=$PWD/bin:$PATH
}

# Runs every line of every literal block, which it leaves in the file commands.
run_the_manual() {
    sed -n '/^\.Bd -literal/,/^\.Ed/p' "$ROOT/src/cli/bptree.1" | sed '/^\./d; s/\\e$/\\/' >commands
    cat "$DATA/sample/left-first-5.deleted" >x.dat
    cat "$DATA/sample/answer.txt" >answer.txt
    mkdir -p submissions/kim
    stand_in_for_java
    exits 0 sh -e commands
}
