#!/bin/sh
# run.sh BINARY BUILD
# Prints the tables of README.md beside this file. PARTS and RUNS choose less.
set -eu
RUNS=${RUNS:-5}
PARTS=${PARTS:-peers few orders degrees growth}
MILLION=1000000
tools=$(cd "$2" && pwd)
work=$tools/bench
rm -rf "$work"
mkdir -p "$work/bin"
cp "$1" "$work/bin/bptree"
PATH=$work/bin:$tools:$PATH
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
cd "$work"

has() {
    command -v "$1" >/dev/null
}

# generate FILE ORDER COUNT [KEYS]
generate() {
    file=$1
    shift
    make_rows "$@" >"$file"
}

# measure RUNS PREPARATION INPUT COMMAND...: sets $seconds and $peak from the fastest run.
# The preparation and a sync come before each run, and are not timed.
measure() {
    runs=$1 preparation=$2 input=$3
    shift 3
    : >timings
    while [ "$(wc -l <timings)" -lt "$runs" ]; do
        eval "$preparation"
        sync
        stopwatch "$@" <"$input" >>timings
    done
    kept=timings
    if [ -d turns ]; then
        kept=turns/$(echo "$preparation $*" | cksum | tr ' ' -)
        cat timings >>"$kept"
    fi
    sort -n "$kept" | head -n 1 >fastest
    read -r seconds peak <fastest
}

# in_turns FUNCTION: runs it three times, and prints the last, with each job's fastest run of all.
# The machine's speed drifts, and a close ratio needs both sides to meet the same moments.
in_turns() {
    mkdir turns
    "$1" >/dev/null
    "$1" >/dev/null
    "$1"
    rm -r turns
}

# The same for a peer; $peer becomes its seconds, or stays empty if the peer is missing.
measure_peer() {
    peer=''
    has "$4" || return 0
    measure "$@"
    peer=$seconds
}

duration() {
    awk -v s="$1" 'BEGIN { if (s < 0.01) printf "%.1f ms", s * 1000; else printf "%.*f s", s < 1 ? 3 : 2, s }'
}

ratio() {
    awk -v a="$1" -v b="$2" 'BEGIN { printf (a / b < 1 ? "%.3g×" : "%.1f×"), a / b }'
}

megabytes() {
    echo "$(((peak + 500000) / 1000000)) MB"
}

heading() {
    printf '\n| %s |\n' "$1"
    echo "$1" | sed 's/[^|][^|]*/---/g; s/.*/|&|/'
}

# versus JOB PEER-NAME FUNCTION: a row for the last peer measured, and FUNCTION at both degrees.
versus() {
    row="| $1 | $2 | $(if [ -n "$peer" ]; then duration "$peer"; else echo missing; fi) |"
    for degree in 64 5; do
        $3
        row="$row $(duration "$seconds")$([ -z "$peer" ] || echo ", **$(ratio "$peer" "$seconds")**") |"
    done
    echo "$row"
}

# agree WHAT OURS THEIRS: the two commands print the same, unless the second is missing.
agree() {
    has "${3%% *}" || return 0
    [ "$(eval "$2" | cksum)" = "$(eval "$3" | cksum)" ] && return 0
    echo "bench: $1: '$2' and '$3' differ" >&2
    exit 1
}

insert() {
    measure "$RUNS" "bptree -c index.$degree $degree" /dev/null bptree -q -i "index.$degree" "$rows"
}

delete_half() {
    measure "$RUNS" "cp index.$degree copy" /dev/null bptree -q -d copy half
}

search_half() {
    measure "$RUNS" : /dev/null bptree -s "index.$degree" --keys half --path none
}

search_one() {
    measure 201 : /dev/null bptree -s "index.$degree" "$key"
}

full_range() {
    measure "$RUNS" : /dev/null bptree -r "index.$degree" min max
}

insert_one() {
    measure "$RUNS" "cp index.$degree copy" /dev/null bptree -i copy one
}

load_lmdb() {
    measure_peer "$RUNS" 'rm -rf lmdb && mkdir lmdb' "$rows" lmdb_driver "$1" lmdb
}

load_sqlite() {
    measure_peer "$RUNS" 'rm -f sqlite' /dev/null sqlite3 sqlite 'PRAGMA cache_size = -2000000' \
        'CREATE TABLE t (k INTEGER PRIMARY KEY ON CONFLICT IGNORE, v INTEGER)' ".import --csv $rows t"
}

sorted_inserts() {
    load_lmdb sort-insert
    versus "\`-i\`, $amount random rows" 'LMDB, sorted first' insert
}

inserts_of() {
    rows=$1 amount=$2
    in_turns sorted_inserts
    agree pairs 'bptree -r index.5 min max' 'lmdb_driver dump lmdb'
    ! has lmdb_driver || { rm -rf lmdb.sorted && mv lmdb lmdb.sorted; }
    load_lmdb insert
    versus "\`-i\`, $amount random rows" LMDB insert
    load_sqlite
    versus "\`-i\`, $amount random rows" "\`sqlite3\`" insert
    for degree in 64 5; do
        agree pairs "bptree -r index.$degree min max" 'lmdb_driver dump lmdb'
        agree pairs "bptree -r index.$degree min max" "sqlite3 -csv sqlite 'SELECT * FROM t'"
    done
}

queries() {
    measure_peer "$RUNS" : half lmdb_driver get lmdb
    versus "\`--keys\`, 5 million in 10 million" LMDB search_half
    agree values 'bptree -s index.5 --keys half --path none' 'lmdb_driver get lmdb <half'
    measure_peer 201 : /dev/null sqlite3 sqlite "SELECT v FROM t WHERE k = $key"
    versus "One \`-s\` in 10 million" "\`sqlite3\`" search_one
    measure_peer "$RUNS" : /dev/null sqlite3 -csv sqlite 'SELECT * FROM t'
    versus "Full \`-r\` of 10 million" "\`sqlite3 -csv\`" full_range
    for degree in 64 5; do
        # shellcheck disable=SC3045 # every sh that matters has it
        (ulimit -d 32768 && bptree -s "index.$degree" "$key" && bptree -r "index.$degree" min max) >/dev/null
    done
}

sorted_deletes() {
    measure_peer "$RUNS" 'rm -rf lmdb.copy && cp -R lmdb.sorted lmdb.copy' half lmdb_driver sort-delete lmdb.copy
    versus "\`-d\`, a random half of 10 million" 'LMDB, sorted first' delete_half
}

changes() {
    in_turns sorted_deletes
    agree 'pairs left' 'bptree -r copy min max' 'lmdb_driver dump lmdb.copy'
    measure_peer "$RUNS" 'rm -rf lmdb.copy && cp -R lmdb lmdb.copy' half lmdb_driver delete lmdb.copy
    versus "\`-d\`, a random half of 10 million" LMDB delete_half
    agree 'pairs left' 'bptree -r copy min max' 'lmdb_driver dump lmdb.copy'
    measure_peer "$RUNS" 'cp sqlite copy' /dev/null sqlite3 copy 'INSERT INTO t VALUES (-1, 1)'
    versus "\`-i\`, one row into 10 million" "\`sqlite3\`" insert_one
}

# beside_copy INDEX JOB: runs it under the cap on memory, and adds a cell to $row.
beside_copy() {
    measure "$RUNS" "cp $1 copy" /dev/null sh -c "ulimit -d 65536 && exec bptree -q $2"
    row="$row $(duration "$seconds"), $(ratio "$seconds" "$peer"), $(megabytes) |"
}

few_rows() {
    measure_peer "$RUNS" "cp index.$degree copy" /dev/null sh -c 'cp copy new && sync new && mv new copy && sync .'
    row="| $degree | $(duration "$peer") |"
    for job in '-i copy one' '-i copy hundred' '-d copy hundred.keys' '--check copy'; do
        beside_copy "index.$degree" "$job"
    done
    beside_copy stale '-d copy hundred.keys'
    beside_copy returns '-d copy hundred.keys'
    echo "$row"
}

part_few() {
    heading "Degree | Copy, sync and rename | \`-i\`, 1 row | \`-i\`, 100 rows | \`-d\`, 100 keys | \`--check\` | \`-d\`, stale | \`-d\`, CRLF"
    for degree in 64 5; do
        bptree -c "index.$degree" "$degree"
        bptree -q -i "index.$degree" random
        awk '$1 == 0 { gsub(/,[0-9]+/, ",0") } { print }' "index.$degree" >stale
        awk '{ printf "%s\r\n", $0 }' "index.$degree" >returns
        in_turns few_rows
    done
}

part_peers() {
    has lmdb_driver || echo 'LMDB is skipped: it needs liblmdb-dev.'
    has sqlite3 || echo 'SQLite is skipped: it needs sqlite3.'
    heading 'Job | Peer | Its time | Degree 64 | Degree 5'
    generate million random $MILLION
    inserts_of million '1 million'
    generate rising rising $((10 * MILLION))
    rows=rising
    load_lmdb append
    versus "\`-i\`, 10 million rising rows" "LMDB, \`MDB_APPEND\`" insert
    inserts_of random '10 million'
    queries
    changes
}

part_orders() {
    heading "\`-i\`, 10 million rows | Degree 64 | Degree 5"
    for order in random rising falling clustered interleaved duplicate crlf quoted; do
        rows=$order
        case $order in
        random) ;;
        crlf) awk -F, '{ printf "%s, %s\r\n", $1, $2 }' random >crlf ;;
        quoted) awk -F, 'NR == 1 { printf "\"key\",\"value\"\r\n" } { printf "\"%s\",\"%s\"\r\n", $1, $2 }' random >quoted ;;
        *) generate "$order" "$order" $((10 * MILLION)) ;;
        esac
        row="| $order |"
        for degree in 64 5; do
            insert
            [ "$order" != random ] || echo "$seconds" >"usual.$degree"
            row="$row $(duration "$seconds"), $(ratio "$seconds" "$(cat "usual.$degree")") |"
        done
        echo "$row"
        [ "$order" = random ] || rm "$order"
    done
}

# Inserts $rows at $degree, and prints the time, and the memory and file for each pair.
insert_cells() {
    insert
    pairs=$(bptree -r "index.$degree" min max --count)
    printf '%s | %s | %s' "$(duration "$seconds")" $(((peak + pairs / 2) / pairs)) \
        $((($(wc -c <"index.$degree") + pairs / 2) / pairs))
}

part_degrees() {
    heading "Degree | \`-i\` | Memory, bytes a pair | File, bytes a pair | \`-d\` | \`--keys\` | One \`-s\` | Full \`-r\`"
    rows=random
    for degree in 3 5 64 1000 65536; do (
        row="| $degree | $(insert_cells) |"
        for job in delete_half search_half search_one full_range; do
            $job
            row="$row $(duration "$seconds") |"
        done
        echo "$row"
        rm "index.$degree"
    ); done
}

part_growth() {
    if [ "$(getconf _PHYS_PAGES)" -lt $((8 * 1024 * 1024 * 1024 / $(getconf PAGESIZE))) ]; then
        echo 'The run of 100 million rows is skipped: it needs 8 GiB of memory.'
        return
    fi
    heading "100 million rows | \`-i\` | Memory, bytes a pair | File, bytes a pair | One \`-s\` | \`-i\`, 100 rows | \`-d\`, 100 keys | \`--check\` | \`--stats\`"
    generate huge random $((100 * MILLION))
    rows=huge RUNS=1
    for degree in 64 5; do
        cells=$(insert_cells)
        search_one
        row="| Degree $degree | $cells | $(duration "$seconds") |"
        head -n 100 huge | cut -d, -f1 >keys
        for job in "-i index.$degree hundred" "-d index.$degree keys" "--check index.$degree" "--stats index.$degree"; do
            measure 1 : /dev/null sh -c "ulimit -d 65536 && exec bptree -q $job"
            row="$row $(duration "$seconds"), $(megabytes) |"
        done
        echo "$row"
        rm "index.$degree"
    done
}

generate random random $((10 * MILLION))
generate half random $((10 * MILLION)) $((5 * MILLION))
key=$(head -n 1 half)
echo -1,1 >one
head -n 100 half >hundred.keys
awk '{ print $1 + 1 ",1" }' hundred.keys >hundred
for part in $PARTS; do "part_$part"; done
