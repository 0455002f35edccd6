# shellcheck shell=sh
# The jobs that the benchmark times. Most take the name of a file of rows, and a degree, which may
# have a dot and the rules after it. `insert ten 4.clrs` reads the file ten, makes the index
# ten.4.clrs for later jobs, and keeps its time as insert.ten.4.clrs. A peer's name stands in the
# place of the degree.

# print_rows NAME [KEYS]
print_rows() {
    case $1 in
    ten) make_rows 10 "$ROWS" ${2:+"$2"} ;;
    nineteen) make_rows 19 "$ROWS" ${2:+"$2"} ;;
    tenfold) make_rows random $((10 * ROWS)) ;;
    crlf) print_rows random | sed "s/,/, /; s/\$/$(printf '\r')/" ;;
    quoted) { echo key,value; print_rows random; } | sed "s/,/\",\"/; s/^/\"/; s/\$/\"$(printf '\r')/" ;;
    *) make_rows "$1" "$ROWS" ${2:+"$2"} ;;
    esac
}

need_rows() {
    [ ! -e "$1" ] || return 0
    print_rows "$1" >rows
    mv rows "$1"
}

need_half() {
    [ -e "half.$1" ] || print_rows "$1" $((ROWS / 2)) >"half.$1"
}

# agree COMMAND OTHER: in the first round, fails unless both print the same. OTHER may be missing.
agree() {
    if [ "${round:?}" -gt 1 ] || ! has "${2%% *}"; then return; fi
    eval "$1" >ours
    eval "$2" >theirs
    cmp -s ours theirs || { echo "bench: '$1' and '$2' differ" >&2; exit 1; }
    rm ours theirs
}

# same_pairs INDEX DATABASE: compares them, if LMDB does that job too.
same_pairs() {
    [ ! -e "$2/data.mdb" ] || agree "bptree -r $1 min max" "lmdb_driver dump $2"
}

insert() {
    rules=left-first
    case $2 in *.*) rules=${2#*.} ;; esac
    need_rows "$1"
    turn "insert.$1.$2" "rm -f $1.$2 && bptree -c $1.$2 ${2%%.*} --rules $rules" \
        bptree -q -i "$1.$2" "$1"
    same_pairs "$1.$2" "$1.LMDB"
}

lmdb_insert() {
    need_rows "$1"
    turn "insert.$1.LMDB" "rm -rf $1.LMDB && mkdir $1.LMDB" lmdb_driver load "$1.LMDB" "$1"
}

delete() {
    need_half "$1"
    turn "delete.$1.$2" "cp $1.$2 copy" bptree -q -d copy "half.$1"
    same_pairs copy "rest.$1.LMDB"
}

lmdb_delete() {
    need_half "$1"
    turn "delete.$1.LMDB" "rm -rf rest.$1.LMDB && cp -R $1.LMDB rest.$1.LMDB" \
        lmdb_driver delete "rest.$1.LMDB" "half.$1"
}

look_up() {
    need_half "$1"
    turn "look_up.$1.$2" : bptree -s "$1.$2" --keys "half.$1" --path none
    agree "bptree -s $1.$2 --keys half.$1 --path none" "lmdb_driver get $1.LMDB half.$1"
}

lmdb_look_up() {
    need_half "$1"
    turn "look_up.$1.LMDB" : lmdb_driver get "$1.LMDB" "half.$1"
}

# add NAME LIMIT FILES: into the index pairs.64, and then into LMDB, whose map fits no limit.
# shellcheck disable=SC2086 # FILES is a pattern
add() {
    turn "add.$1" 'cp pairs.64 copy' sh -c "$2 && exec bptree -q -i copy \"\$@\" 2>/dev/null" sh $3
    turn "add.$1.LMDB" 'rm -rf added && cp -R pairs.LMDB added' lmdb_driver insert added $3
    same_pairs copy added
}

first_key() {
    head -n 1 "$1" | cut -d, -f1
}

search() {
    (REPEATS=41 turn "search.$1.$2" : bptree -s "$1.$2" "$(first_key "$1")")
}

# The jobs that SQLite does too. They must succeed in little memory.
queries() {
    search "$1" "$2"
    turn "range.$1.$2" : sh -c "ulimit -d 32768 && exec bptree -r $1.$2 min max"
    echo -1,1 >one_row
    turn "one.$1.$2" "cp $1.$2 copy" sh -c 'ulimit -d 65536 && exec bptree -q -i copy one_row'
    agree "bptree -r $1.$2 min max" "sqlite3 -csv $1.SQLite 'SELECT * FROM t'"
}

sqlite_queries() {
    has sqlite3 || return 0
    [ -e "$1.SQLite" ] || sqlite3 "$1.SQLite" 'PRAGMA cache_size = -2000000' \
        'CREATE TABLE t (k INTEGER PRIMARY KEY ON CONFLICT IGNORE, v INTEGER)' \
        ".import --csv '|LC_ALL=C sort -s -t, -k1,1n -S 2G $1' t"
    (REPEATS=41 turn "search.$1.SQLite" : sqlite3 "$1.SQLite" "SELECT v FROM t WHERE k = $(first_key "$1")")
    turn "range.$1.SQLite" : sqlite3 -csv "$1.SQLite" 'SELECT * FROM t'
    turn "one.$1.SQLite" "cp $1.SQLite copy" sqlite3 copy 'INSERT INTO t VALUES (-1, 1)'
}

plain_copy() {
    turn "copy.$1.$2" "cp $1.$2 copy" sh -c 'cp copy new && sync new && mv new copy && sync .'
}
