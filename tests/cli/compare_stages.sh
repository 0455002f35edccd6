# shellcheck shell=sh disable=SC2016 # a wrapper's text is expanded when it runs
# tests/compare.sh: which faults it finds, and to which stage it charges them.

# shellcheck source=tests/cli/compare_support.sh
. "$ROOT/tests/cli/compare_support.sh"

# never_starts LINE ERROR: a program of that one line did not start, with that error.
never_starts() {
    wrap "$1"
    compare 1 15 ./mine
    stage start 'WRONG: it did not start'
    stage paths 'not judged'
    says "$2" out
    lacks degree out
    lacks 'case 1'
}

test_a_program_that_does_not_start() {
    never_starts 'printf "%s\n" "Error: Could not find main class" a b c >&2; exit 1' \
        'Error: Could not find main class'
    lacks 'standard input' out
    never_starts 'exec sh missing.sh' missing.sh
    never_starts 'printf "%s\n" "  File \"t.py\", line 1" "    def f(:" "          ^" \
        "SyntaxError: invalid syntax" >&2; exit 1' 'SyntaxError: invalid syntax'
    says 'File "t.py", line 1' out
    never_starts 'read -r a && read -r b || { echo EOFError >&2; exit 1; }' EOFError
    says 'It reads standard input' out
    never_starts 'while read -r command; do :; done; exit' '-c makes no index file'
    says 'It reads standard input' out
}

test_a_refused_degree() {
    wrap '[ "$1 $3" != "-c 3" ] || exit 3'
    compare 1 3 --no-deletes ./mine
    stage start 'WRONG: no index of degree 3 can be created'
    stage ranges right
    says '-c exits with status 3' out
}

test_a_program_with_no_delete_yet_gets_its_paths() {
    wrap '[ $1 != -c ] || set -- "$@" --rules elmasri' '[ $1 != -d ] || { echo >>deletes; exit; }'
    compare 1 2 ./mine
    for name in start inserts searches ranges; do stage "$name" right; done
    stage deletes WRONG
    stage emptied 'not judged'
    names_rules elmasri
    says 'as far as inserts show' out
    stage text 'the same'

    rm deletes
    compare 0 2 --no-deletes ./mine
    stage deletes 'left out'
    names_rules elmasri
    [ ! -e deletes ]
}

test_a_crash_on_an_emptied_tree_hides_nothing_else() {
    wrap '[ $1 != -c ] || set -- "$@" --rules right-first' \
        '[ $1 != -d ] || { bptree "$@"; [ "$(wc -l <"$2")" -gt 1 ]; exit; }'
    compare 1 2 --seed 2 ./mine
    stage deletes right
    stage emptied 'WRONG: -d exits with status 1'
    names_rules right-first
    says 'With 2 rows' out
}

test_wrong_merges_do_not_hide_the_emptied_tree() {
    wrap '[ $1 != -d ] || [ "$(wc -l <"$2")" -le 2 ] || exit 1'
    compare 1 7 --rules left-first ./mine
    stage deletes WRONG
    stage emptied right
}

test_every_stage_keeps_its_fault() {
    wrap '[ $1 != -c ] || echo Created' '[ $1 != -d ] || exit 4' \
        '[ $1 != -r ] || exec bptree -r "$2" "$3" $(($4 - 1))'
    compare 1 2 ./mine
    stage inserts right
    stage searches right
    stage ranges 'WRONG: -r leaves out'
    stage deletes 'WRONG: -d exits with status 4'
    stage paths 'match --rules left-first'
    stage text 'DIFFERS in what -c prints'
    [ "$(grep -c 'none to spare' out)" -eq 1 ]
    says 'deletes/report.txt text/report.txt' out
    says 'With 3 rows, and none to spare, -d exits' compare-*/deletes/report.txt
    grep '^  \./mine ' compare-*/deletes/report.txt >commands
    exits 4 sh commands
    fits_a_screen
}

test_a_wrong_query_is_not_charged_to_the_deletes() {
    wrap '[ $1 != -r ] || exit 1'
    compare 1 2 --rules left-first ./mine
    stage ranges WRONG
    stage deletes 'right, as far as the other faults let it be seen'
    stage emptied 'right, as far'
}

test_a_lost_row_is_charged_to_the_inserts() {
    wrap '[ $1 != -i ] || { sed 2d "$3" | bptree -i "$2" -; exit; }'
    compare 1 1 ./mine
    stage inserts 'WRONG: -s does not print the value of'
    says 'and -r does not find that pair' out
    stage searches 'not judged'
}

# The three start between two keys, start past the last, and enclose nothing within the keys.
test_ranges_with_absent_bounds() {
    for crashes in 'has min $3 && ! has $3 $3 && has $3 $4' '! has $3 max' \
        'has min $3 && ! has $3 $4 && has $4 max'; do
        wrap 'index=$2; has() { [ -n "$(bptree -r "$index" $1 $2)" ]; }' \
            "if [ \$1 = -r ] && $crashes; then exit 1; fi"
        compare 1 1 --rules left-first ./mine
        stage ranges 'WRONG: -r exits with status 1'
    done
}

# Prints where each key and bound of the first queries lies among three keys: on the 1st, 2nd or
# 3rd as 1, 3 or 5, and in the gaps around them as 0, 2, 4 or 6.
test_every_kind_of_bound_and_absent_key_occurs() {
    for seed in 0 7 4242 999999999; do
        awk -f "$ROOT/tests/compare/cases.awk" -v seed="$seed" -v number=1 | tr , ' ' | awk '
            function place(key,    sum, i) {
                for (i = 2; i < fields; i += 2) sum += (key > row[i]) + (key >= row[i])
                return sum
            }
            NR == 2 { fields = split($0, row) }
            NR > 2 && $1 == "-i" { exit }
            NR > 2 { printf "%s ", place($2) ($1 == "-r" ? "-" place($3) : "") }
            END { print "" }' >places
        holds places '1 3 5 0 2 4 6 1-5 2-5 4-6 0-2 3-4 0-1 5-5 2-2 4-4 0-0 6-6 '
    done
}

# finds EDIT FINDING: contents.awk has this to say of a sound range that sed has edited.
finds() {
    printf '%s\n' 200,1110200 300,2220300 | sed "$1" >4.yours
    awk -f "$ROOT/tests/compare/runs.awk" -f "$ROOT/tests/compare/contents.awk" \
        -v runs=4 -v ending=done ./case | cut -d ' ' -f 1,7- >out
    shift
    holds out "$@"
}

test_each_kind_of_wrong_contents() {
    printf '%s\n' '-c 3' '-i 100,9990100 200,1110200 300,2220300 400,3330400' '-d 100' \
        '-r 1 399' >case
    finds 's/\(.*\),/key \1: value /'
    finds 's/[0-9][0-9]*/&.0/g'
    finds '1{h;s/.*/[1, 399]/;G;}'
    finds 1d '4 -r leaves out 200'
    finds 1p '4 -r prints 200 twice'
    finds '1{h;d;};G' '4 -r prints 300 out of order'
    finds s/1110200/2220300/ '4 -r prints a wrong value for 200'
    finds s/200,1110200/0,0/ '4 -r prints 0, which was never inserted'
    finds s/300,2220300/400,3330400/ '4 -r prints 400, which is outside the range'
    printf '%s\n' '-c 3' '-i 200,1110200 300,2220300' '-d 200' '-s 300' >case
    finds 's/.*,//'
    finds 2d '4 -s does not print the value of 300'
    printf '%s\n' '-c 3' '-i 200,1110200 300,2220300' '-d 200' '-s 200' >case
    finds 2d '4 -s prints a value for 200, which is not in the index'
}

test_a_crash() {
    wrap '[ $1 != -i ] || [ "$(wc -l <"$3")" -lt 3 ] ||' \
        '{ echo "Stack trace" >&2; kill -s KILL $$; }'
    compare 1 1 ./mine
    says 'With 3 rows, and none to spare, -i crashes, with signal KILL' out
    says '  Stack trace' out

    wrap '[ $1 != -i ] || exit 127'
    compare 1 1 ./mine
    stage inserts 'WRONG: -i exits with status 127 (on Windows, a crash such as a stack overflow)'
}

# A real -c syncs, which a busy disk can stretch past a short timeout.
QUICK_CREATE='[ $1 != -c ] || { echo "$3" >"$2"; exit; }'

test_shrinking_keeps_to_the_kind_of_fault() {
    wrap "$QUICK_CREATE" '[ $1 != -i ] || case $(($(wc -l <"$3"))) in' \
        '1) exit 7 ;; 2) [ -e stalled ] || { : >stalled; exec sleep 600; }; exit 5 ;;' \
        '*) exit 5 ;; esac'
    compare 1 1 --timeout 2 ./mine
    [ -e stalled ]
    says 'With 2 rows, and none to spare, -i exits with status 5' out
    lacks hangs out
}

test_one_stall_is_no_hang() {
    wrap "$QUICK_CREATE" '[ $1 != -i ] || [ -e stalled ] || { : >stalled; exec sleep 600; }' \
        '[ $1 != -i ] || exit 5'
    compare 1 1 --timeout 2 ./mine
    stage inserts 'WRONG: -i exits with status 5'
    lacks hangs out
}

test_a_hang_is_ended_with_its_children() {
    need ps
    wrap "$QUICK_CREATE" '[ $1 != -i ] || { sleep 600 & echo $! >>children; wait; }'
    compare 1 1 --timeout 1 ./mine
    says 'With 1 row, and none to spare, -i hangs' out
    while read -r child; do
        case $(ps -o stat= -p "$child" || true) in '' | *Z*) ;; *) fail "$child still runs" ;; esac
    done <children
}

test_output_without_end_is_stopped() {
    wrap '[ $1 != -c ] || exec awk "BEGIN { for (;;) print \"again\" }"'
    compare 1 1 ./mine
    says '-c prints without end' out
    [ "$(cat compare-*/yours.txt | wc -c)" -le 4096 ]
}

test_a_difference_that_does_not_come_again() {
    wrap '[ $1 != -r ] || [ -e before ] || { : >before; exit; }'
    compare 1 1 --rules left-first ./mine
    says 'Once, but not when it was run again, -r leaves out' out
}

test_the_smallest_case_is_run_again() {
    wrap '[ $1 != -i ] || [ "$(wc -l <"$3")" -gt 1 ] || { [ ! -e before ] || exit 0; : >before; }' \
        '[ $1 != -i ] || exit 5'
    compare 1 1 ./mine
    says 'With 2 rows, and none to spare, -i exits with status 5' out
}
