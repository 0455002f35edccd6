#!/bin/sh
# coverage.sh BUILD
# Prints the share of lines run in each source file and in all, and fails below 95%.
set -eu
"${GCOV:-gcov}" -n "$1"/src/*/*.o | awk -F "[':% ]+" '
    /^File/ { file = $2 }
    /^Lines/ && file ~ /^src\// {
        printf "%6.1f%% of %4d  %s\n", $3, $5, file
        run += $3 * $5
        lines += $5
        file = ""
    }
    END {
        printf "%6.1f%% of %4d  in all\n", run / lines, lines
        exit run / lines < 95
    }'
