#!/bin/sh
# run.sh BINARY BUILD
# Prints the tables of README.md beside this file, which also lists the settings. Each part has a
# function that times its jobs, called in every round, and one that prints its table at the end.
# shellcheck disable=SC2016 # the backquotes are Markdown's
set -eu
PARTS=${PARTS:-headline keys degrees inputs forms growth exercise}
ROWS=${ROWS:-10000000}
RUNS=${RUNS:-5}
MINUTES=${MINUTES:-14}
deadline=$(($(date +%s) + 60 * MINUTES))
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/bench/turns.sh
. "$here/turns.sh"
# shellcheck source=tests/bench/jobs.sh
. "$here/jobs.sh"
tools=$(cd "$2" && pwd)
work=$tools/bench
rm -rf "$work"
mkdir -p "$work/bin" "$work/times"
cp "$1" "$work/bin/bptree"
PATH=$work/bin:$tools:$PATH
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
cd "$work"

# measured JOB: a cell with the time and the memory.
measured() {
    if [ -e "times/$1" ]; then echo "$(seconds "$1"), $(megabytes "$1")"; else echo missing; fi
}

# beside PEER TITLE JOB ROWS: a table's row with the peer, and the degrees 64 and 5.
beside() {
    row "$2" "$1: $(measured "$3.$4.$1")" \
        "$(measured "$3.$4.64")" "$(ratio "$3.$4.$1" "$3.$4.64")" \
        "$(measured "$3.$4.5")" "$(ratio "$3.$4.$1" "$3.$4.5")"
}

heading_beside() {
    heading "$1" Peer 'Degree 64' 'As fast' 'Degree 5' 'As fast'
}

# with_lmdb JOB ROWS: LMDB goes first, so that bptree's results can be compared with its.
with_lmdb() {
    "lmdb_$1" "$2"
    "$1" "$2" 64
    "$1" "$2" 5
}

time_headline() {
    for name in insert delete look_up; do with_lmdb "$name" ten; done
    sqlite_queries ten
    queries ten 64
    queries ten 5
    plain_copy ten 64
    plain_copy ten 5
}

print_headline() {
    section 'Keys of ten digits'
    heading_beside Job
    beside LMDB 'Insert all rows' insert ten
    beside LMDB 'Delete half' delete ten
    beside LMDB 'Look up half' look_up ten
    beside SQLite 'Search for one key' search ten
    beside SQLite 'Print all pairs' range ten
    beside SQLite 'Insert one more row' one ten
    row 'Only copy, sync and rename the index' '' "$(seconds copy.ten.64)" '' "$(seconds copy.ten.5)" ''
}

time_keys() {
    for keys in random nineteen rising falling; do with_lmdb insert "$keys"; done
    with_lmdb look_up nineteen
    rm -rf rising.* falling.*
}

print_keys() {
    section 'Other keys and orders'
    heading_beside Job
    beside LMDB 'Insert, 8 digits' insert random
    beside LMDB 'Insert, 19 digits' insert nineteen
    beside LMDB 'Insert, 8 digits, rising' insert rising
    beside LMDB 'Insert, 8 digits, falling' insert falling
    beside LMDB 'Look up half, 19 digits' look_up nineteen
}

OTHER_DEGREES='3 4.clrs 65536'

time_degrees() {
    for name in insert delete; do
        "lmdb_$name" random
        for degree in $OTHER_DEGREES; do "$name" random "$degree"; done
    done
}

print_degrees() {
    section 'Other degrees and rules'
    heading 'Keys of 8 digits' 'Insert all rows' 'As fast' 'Delete half' 'As fast'
    row LMDB "$(measured insert.random.LMDB)" '' "$(measured delete.random.LMDB)" ''
    for degree in $OTHER_DEGREES; do
        row "Degree $(echo "$degree" | sed 's/\.\(.*\)/, `\1`/')" \
            "$(measured "insert.random.$degree")" "$(ratio insert.random.LMDB "insert.random.$degree")" \
            "$(measured "delete.random.$degree")" "$(ratio delete.random.LMDB "delete.random.$degree")"
    done
}

# Makes an index of three tenths of the rows, and what will be added to it.
prepare_inputs() {
    [ ! -e pairs ] || return 0
    make_rows 10 $((ROWS * 3 / 10 + ROWS / 1000)) >all
    head -n $((ROWS * 3 / 10)) all >pairs
    tail -n $((ROWS / 1000)) all >one_file
    mkdir files
    split -a 5 -l 1 one_file files/
    sed G pairs pairs pairs pairs >blank_lines
    bptree -c pairs.64 64
    bptree -q -i pairs.64 pairs
    mkdir pairs.LMDB
    ! has lmdb_driver || lmdb_driver load pairs.LMDB pairs
}

time_inputs() {
    prepare_inputs
    add one_file 'ulimit -v 2000000' one_file
    add files 'ulimit -v 2000000' 'files/*'
    add blank_lines : blank_lines
}

added() {
    row "$1" "$(measured "add.$2.LMDB")" "$(measured "add.$2")" "$(ratio "add.$2.LMDB" "add.$2")"
}

print_inputs() {
    section 'Many files, and blank lines'
    heading "Into $(grouped $((ROWS * 3 / 10))) pairs" LMDB 'Degree 64' 'As fast'
    added "$(grouped $((ROWS / 1000))) rows in one file" one_file
    added 'The same rows, each in a file of its own' files
    added "$(grouped $((ROWS * 12 / 10))) duplicates, with blank lines between them" blank_lines
    echo
    echo "The many files take $(ratio add.files add.one_file) as long as the one."
}

time_forms() {
    for form in crlf random quoted; do insert "$form" 64; done
    agree 'cat crlf.64' 'cat random.64'
    agree 'cat quoted.64' 'cat random.64'
    rm crlf.64 quoted.64
}

print_forms() {
    section 'Forms of rows'
    heading 'Keys of 8 digits' 'Insert, degree 64' 'As long as plain rows'
    row '`1, 2` with CRLF' "$(seconds insert.crlf.64)" "$(ratio insert.crlf.64 insert.random.64)"
    row '`"1","2"` with CRLF' "$(seconds insert.quoted.64)" "$(ratio insert.quoted.64 insert.random.64)"
}

has_room_to_grow() {
    [ "$(getconf _PHYS_PAGES)" -ge $((ROWS * 800 / $(getconf PAGESIZE))) ]
}

time_growth() {
    has_room_to_grow || return 0
    insert random 64
    insert tenfold 64
    search tenfold 64
    rm tenfold.64
}

print_growth() {
    section 'Ten times the rows'
    has_room_to_grow || { printf '\nSkipped: this machine has too little memory.\n'; return; }
    heading "$(grouped $((10 * ROWS))) rows" Insert "As long as $(grouped "$ROWS") rows" 'Search for one key'
    row 'Degree 64' "$(measured insert.tenfold.64)" "$(ratio insert.tenfold.64 insert.random.64)" \
        "$(seconds search.tenfold.64)"
}

time_exercise() {
    turn exercise : sh -c 'bptree -x 3 --last - <"$0" 2>/dev/null | grep -q "none of the rules"' \
        "$here/exercise.txt"
}

print_exercise() {
    section 'An exercise'
    heading Job Time
    row '`-x` on `exercise.txt`: 50 steps, and an `expect` that no rules give' "$(seconds exercise)"
}

has lmdb_driver || echo 'LMDB is skipped: it needs liblmdb-dev.' >&2
has sqlite3 || echo 'SQLite is skipped: it needs sqlite3.' >&2
round=0
while [ "$round" -lt "$RUNS" ]; do
    round=$((round + 1))
    began=$(date +%s)
    for part in $PARTS; do
        echo "$(date +%T) round $round: $part" >&2
        "time_$part"
    done
    now=$(date +%s)
    # The first round also makes the files, so it says little about the next.
    [ "$round" -eq 1 ] || [ $((now + (now - began))) -le "$deadline" ] || break
done
echo "Rows: $(grouped "$ROWS"). Rounds: $round."
for part in $PARTS; do "print_$part"; done
