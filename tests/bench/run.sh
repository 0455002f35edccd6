#!/bin/sh
# run.sh BINARY BUILD
# Prints the tables of README.md beside this file. PARTS and RUNS choose less. Each part has a
# function that times its jobs, called in every round, and one that prints its table at the end.
# shellcheck disable=SC2016 # the backquotes are Markdown's
set -eu
RUNS=${RUNS:-5}
PARTS=${PARTS:-inserts bulk peers rules degrees few orders exercise growth compare}
MILLION=1000000
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/bench/turns.sh
. "$here/turns.sh"
tools=$(cd "$2" && pwd)
work=$tools/bench
rm -rf "$work"
mkdir -p "$work/bin" "$work/times"
cp "$1" "$work/bin/bptree"
PATH=$work/bin:$tools:$PATH
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
cd "$work"

# agree WHAT OURS THEIRS: the two commands print the same, unless the second is missing.
agree() {
    [ "$round" -eq 1 ] && has "${3%% *}" || return 0
    [ "$(eval "$2" | cksum)" != "$(eval "$3" | cksum)" ] || return 0
    echo "bench: $1: '$2' and '$3' differ" >&2
    exit 1
}

# The jobs of bptree. INDEX is the degree, perhaps with a dot and the rules; insert makes that file.

# insert INDEX [ROWS]
insert() {
    rules=left-first
    case $1 in *.*) rules=${1#*.} ;; esac
    turn "insert.$1${2:+.$2}" "bptree -c $1${2:+.$2} ${1%%.*} --rules $rules" /dev/null \
        bptree -q -i "$1${2:+.$2}" "${2:-random}"
}

delete() {
    turn "delete.$1" "cp $1 copy" /dev/null bptree -q -d copy half
}

keys() {
    turn "keys.$1" : /dev/null bptree -s "$1" --keys half --path none
}

search() {
    (REPEATS=41 turn "search.$1" : /dev/null bptree -s "$1" "$key")
}

range() {
    turn "range.$1" : /dev/null bptree -r "$1" min max
}

# capped JOB PREPARATION ARGUMENTS: with 64 MiB of memory.
capped() {
    turn "$1" "$2" /dev/null sh -c "ulimit -d 65536 && exec bptree -q $3"
}

one() {
    capped "one.$1" "cp $1 copy" '-i copy one.row'
}

pairs_in() {
    bptree -r "$1" min max --count
}

both_degrees() {
    "$1" 64 ${2:+"$2"}
    "$1" 5 ${2:+"$2"}
}

# Sorting the rows first saves SQLite more time than it takes.
load_sqlite() {
    turn sqlite.insert 'rm -f sqlite' /dev/null sqlite3 sqlite 'PRAGMA cache_size = -2000000' \
        'CREATE TABLE t (k INTEGER PRIMARY KEY ON CONFLICT IGNORE, v INTEGER)' \
        '.import --csv "|LC_ALL=C sort -s -t, -k1,1n -S 2G random" t'
}

load_lmdb() {
    turn lmdb.insert 'rm -rf lmdb && mkdir lmdb' random lmdb_driver insert lmdb
}

# The least whole MiB of `ulimit -d` under which one thread deletes from an index of the highest degree.
least_cap() {
    bptree -c wide 65536
    bptree -q -i wide million
    head -n 20000 million >wide.keys
    cap=16
    # shellcheck disable=SC3045 # every sh that matters has it
    until (ulimit -d $((cap * 1024)) && exec bptree -q -d wide wide.keys --threads 1) 2>/dev/null; do
        [ $((cap += 1)) -le 256 ] || exit 1
    done
    echo "$cap"
}

INSERT_DEGREES='3 5 16 64 1000 65536 4.clrs'

# 4.clrs becomes "4, `clrs`".
label_of() {
    echo "$1" | sed 's/\.\(.*\)/, `\1`/'
}

# LMDB takes its turn in the middle, so that no degree is far from it in time.
time_inserts() {
    for index in $INSERT_DEGREES; do
        [ "$index" != 64 ] || load_lmdb
        insert "$index"
        agree pairs "bptree -r $index min max" 'bptree -r 3 min max'
    done
    turn more.5 'cp 5 copy' /dev/null bptree -q -i copy more.rows
    (REHEARSALS=0 load_sqlite)
    agree pairs 'bptree -r 64 min max' "sqlite3 -csv sqlite 'SELECT * FROM t'"
}

print_inserts() {
    heading 'Ten million rows into' Time 'As fast as LMDB' Memory 'Bytes a pair in the file'
    row LMDB "$(seconds lmdb.insert)" '' "$(megabytes lmdb.insert)" ''
    row SQLite "$(seconds sqlite.insert)" "$(ratio lmdb.insert sqlite.insert)" '' ''
    for index in $INSERT_DEGREES; do
        pairs=$(pairs_in "$index")
        row "Degree $(label_of "$index")" "$(seconds "insert.$index")" \
            "$(ratio lmdb.insert "insert.$index")" "$(megabytes "insert.$index")" \
            $((($(wc -c <"$index") + pairs / 2) / pairs))
    done
    echo
    echo "20,000 more rows into the index of degree 5 take $(seconds more.5) and $(megabytes more.5)."
}

time_bulk() {
    load_lmdb
    both_degrees insert
    turn lmdb.delete 'rm -rf lmdb.copy && cp -R lmdb lmdb.copy' half lmdb_driver delete lmdb.copy
    for degree in 64 5; do
        delete "$degree"
        agree 'pairs left' 'bptree -r copy min max' 'lmdb_driver dump lmdb.copy'
    done
    turn lmdb.keys : half lmdb_driver get lmdb
    for degree in 64 5; do
        keys "$degree"
        agree pairs "bptree -r $degree min max" 'lmdb_driver dump lmdb'
        agree values "bptree -s $degree --keys half --path none" 'lmdb_driver get lmdb <half'
    done
}

beside_lmdb() {
    row "$1" "$(seconds "lmdb.$2")" \
        "$(seconds "$2.64")" "$(ratio "lmdb.$2" "$2.64")" "$(megabytes "$2.64")" \
        "$(seconds "$2.5")" "$(ratio "lmdb.$2" "$2.5")" "$(megabytes "$2.5")"
}

print_bulk() {
    heading Job LMDB 'Degree 64' 'As fast' Memory 'Degree 5' 'As fast' Memory
    beside_lmdb '`-d`, half' delete
    beside_lmdb '`--keys`, half' keys
    echo
    echo "At degree 65,536, one thread deletes 20,000 of a million keys under a cap of $(least_cap) MiB."
}

time_loads() {
    turn lmdb.insert.million 'rm -rf lmdb.copy && mkdir lmdb.copy' million lmdb_driver insert lmdb.copy
    both_degrees insert million
    turn lmdb.insert.rising 'rm -rf lmdb.copy && mkdir lmdb.copy' rising lmdb_driver append lmdb.copy
    both_degrees insert rising
    (REHEARSALS=0 load_sqlite)
    both_degrees insert
}

time_queries() {
    (REPEATS=41 turn sqlite.search : /dev/null sqlite3 sqlite "SELECT v FROM t WHERE k = $key")
    both_degrees search
    turn sqlite.range : /dev/null sqlite3 -csv sqlite 'SELECT * FROM t'
    both_degrees range
    for degree in 64 5; do
        # shellcheck disable=SC3045 # every sh that matters has it
        (ulimit -d 32768 && bptree -s "$degree" "$key" && bptree -r "$degree" min max) >/dev/null
    done
}

time_peers() {
    time_loads
    time_queries
    turn sqlite.one 'cp sqlite copy' /dev/null sqlite3 copy 'INSERT INTO t VALUES (-1, 1)'
    both_degrees one
}

# versus TITLE PEER-TITLE PEER JOB [ROWS]
versus() {
    theirs=$3.$4${5:+.$5}
    row "$1" "$2" "$(seconds "$theirs")" \
        "$(seconds "$4.64${5:+.$5}")" "$(ratio "$theirs" "$4.64${5:+.$5}")" \
        "$(seconds "$4.5${5:+.$5}")" "$(ratio "$theirs" "$4.5${5:+.$5}")"
}

print_peers() {
    heading Job Peer 'Its time' 'Degree 64' 'As fast' 'Degree 5' 'As fast'
    versus '`-i`, 1 million rows' LMDB lmdb insert million
    versus '`-i`, rising rows' LMDB lmdb insert rising
    versus 'One `-s`' SQLite sqlite search
    versus 'Full `-r`' SQLite sqlite range
    versus '`-i`, one more row' SQLite sqlite one
}

OTHER_RULES='silberschatz ramakrishnan elmasri btree clrs'

time_rules() {
    for name in '' $OTHER_RULES; do
        for degree in 64 65536; do
            insert "$degree${name:+.$name}"
            delete "$degree${name:+.$name}"
        done
    done
}

print_rules() {
    heading Rules '`-i`' 'To default' '`-d`' 'To default' '`-d`, degree 65,536' 'To degree 64'
    for name in $OTHER_RULES; do
        row "\`$name\`" "$(seconds "insert.64.$name")" "$(ratio "insert.64.$name" insert.64)" \
            "$(seconds "delete.64.$name")" "$(ratio "delete.64.$name" delete.64)" \
            "$(seconds "delete.65536.$name")" "$(ratio "delete.65536.$name" "delete.64.$name")"
    done
}

OTHER_DEGREES='3 4.clrs 1000 65536'

time_degrees() {
    for index in $OTHER_DEGREES; do
        for job in insert delete keys search range; do "$job" "$index"; done
    done
}

print_degrees() {
    heading Degree '`-d`' 'Its memory' '`--keys`' 'One `-s`' 'Full `-r`'
    for index in $OTHER_DEGREES; do
        row "$(label_of "$index")" "$(seconds "delete.$index")" "$(megabytes "delete.$index")" \
            "$(seconds "keys.$index")" "$(seconds "search.$index")" "$(seconds "range.$index")"
    done
}

time_few() {
    for degree in 64 5; do
        insert "$degree"
        if [ "$round" -eq 1 ]; then
            awk '$1 == 0 { gsub(/,[0-9]+/, ",0") } { print }' "$degree" >"stale.$degree"
            awk '{ printf "%s\r\n", $0 }' "$degree" >"returns.$degree"
        fi
        turn "copy.$degree" "cp $degree copy" /dev/null sh -c 'cp copy new && sync new && mv new copy && sync .'
        capped "hundred.$degree" "cp $degree copy" '-i copy hundred.rows'
        capped "few.$degree" "cp $degree copy" '-d copy hundred.keys'
        capped "stale.$degree" "cp stale.$degree copy" '-d copy hundred.keys'
        capped "returns.$degree" "cp returns.$degree copy" '-d copy hundred.keys'
        capped "check.$degree" : "--check $degree"
    done
}

beside_copy() {
    row "$1" "$(seconds "$2.64")" "$(ratio "$2.64" copy.64)" "$(megabytes "$2.64")" \
        "$(seconds "$2.5")" "$(ratio "$2.5" copy.5)" "$(megabytes "$2.5")"
}

print_few() {
    heading Job 'Degree 64' 'To copy' Memory 'Degree 5' 'To copy' Memory
    row 'Copy, sync and rename' "$(seconds copy.64)" '' '' "$(seconds copy.5)" '' ''
    beside_copy '`-i`, 100 rows' hundred
    beside_copy '`-d`, 100 keys' few
    beside_copy 'The same, all separators stale' stale
    beside_copy 'The same, CRLF' returns
    beside_copy '`--check`' check
}

ORDERS='falling clustered interleaved duplicate wide crlf quoted'

# generate ORDER: ten million rows, in a file of that name.
generate() {
    case $1 in
    crlf) awk -F, '{ printf "%s, %s\r\n", $1, $2 }' random ;;
    quoted) awk -F, 'NR == 1 { printf "\"key\",\"value\"\r\n" } { printf "\"%s\",\"%s\"\r\n", $1, $2 }' random ;;
    *) make_rows "$1" $((10 * MILLION)) ;;
    esac >rows
    mv rows "$1"
}

time_orders() {
    both_degrees insert
    for order in $ORDERS; do
        [ -e "$order" ] || generate "$order"
        both_degrees insert "$order"
        rm "64.$order" "5.$order"
    done
}

print_orders() {
    heading '`-i`' 'Degree 64' 'To random' 'Degree 5' 'To random'
    for order in $ORDERS; do
        row "$order" "$(seconds "insert.64.$order")" "$(ratio "insert.64.$order" insert.64)" \
            "$(seconds "insert.5.$order")" "$(ratio "insert.5.$order" insert.5)"
    done
}

time_exercise() {
    turn exercise : "$here/exercise.txt" sh -c 'bptree -x 3 --last - 2>/dev/null | grep -q "none of the rules"'
}

print_exercise() {
    heading Job Time
    row '`-x`, 50 steps and an `expect` that no rules give' "$(seconds exercise)"
}

has_room_to_grow() {
    [ "$(getconf _PHYS_PAGES)" -ge $((16 * 1024 * 1024 * 1024 / $(getconf PAGESIZE))) ]
}

time_growth() {
    has_room_to_grow || return 0
    [ -e huge ] || make_rows random $((100 * MILLION)) >huge
    [ -e huge.half ] || make_rows random $((100 * MILLION)) $((50 * MILLION)) >huge.half
    [ -e huge.same ] || make_rows duplicate $((100 * MILLION)) >huge.same
    head -n 100 huge | cut -d, -f1 >huge.keys
    (REHEARSALS=0 insert 64 huge.same)
    for degree in 64 5; do
        insert "$degree"
        insert "$degree" huge
        search "$degree.huge"
        (REHEARSALS=0 turn "keys.$degree.huge" : /dev/null bptree -s "$degree.huge" --keys huge.half --path none)
        (REHEARSALS=0 capped "few.$degree.huge" : "-d $degree.huge huge.keys")
        (REHEARSALS=0 capped "check.$degree.huge" : "--check $degree.huge")
        [ -e huge.pairs ] || pairs_in "$degree.huge" >huge.pairs
        rm "$degree.huge"
    done
}

print_growth() {
    has_room_to_grow || { echo '100 million rows are skipped: they need 16 GiB of memory.'; return; }
    heading '100 million rows' '`-i`' 'To 10 million' 'Bytes a pair' 'One `-s`' '`--keys`, half' \
        '`-d`, 100 keys' '`--check`'
    for degree in 64 5; do
        row "Degree $degree" "$(seconds "insert.$degree.huge")" \
            "$(ratio "insert.$degree.huge" "insert.$degree")" "$(peak "insert.$degree.huge" "$(cat huge.pairs)")" \
            "$(seconds "search.$degree.huge")" \
            "$(seconds "keys.$degree.huge"), $(megabytes "keys.$degree.huge")" \
            "$(seconds "few.$degree.huge"), $(megabytes "few.$degree.huge")" \
            "$(seconds "check.$degree.huge"), $(megabytes "check.$degree.huge")"
    done
    echo
    echo "100 million rows that all have one key take $(seconds insert.64.huge.same) and" \
        "$(megabytes insert.64.huge.same)."
}

# It mostly waits, so one round is enough.
time_compare() {
    [ -e compare.table ] || sh "$here/compare.sh" bin/bptree "$tools" >compare.table
}

print_compare() {
    echo
    cat compare.table
}

has lmdb_driver || echo 'LMDB is skipped: it needs liblmdb-dev.'
has sqlite3 || echo 'SQLite is skipped: it needs sqlite3.'
generate random
make_rows random $((10 * MILLION)) $((5 * MILLION)) >half
make_rows random $MILLION >million
generate rising
key=$(head -n 1 half)
echo -1,1 >one.row
head -n 100 half >hundred.keys
awk '{ print $1 + 1 ",1" }' hundred.keys >hundred.rows
head -n 20000 half | awk '{ print $1 + 1 ",1" }' >more.rows
round=0
while [ $((round += 1)) -le "$RUNS" ]; do
    echo "round $round of $RUNS" >&2
    for part in $PARTS; do "time_$part"; done
done
for part in $PARTS; do "print_$part"; done
