# shellcheck shell=sh
# Input files through the real binary: samples, printed tables, several files, and the notes.

# takes OPTION FILE ROW...: -i stores exactly these rows; -d takes these keys out of 0 to 3000.
takes() {
    command=$1 input=$2
    shift 2
    start_index "$command"
    # shellcheck disable=SC2086 # the command may hold options
    exits 0 bptree $command index "$input"
    bptree -r index min max >now
    if [ "${command%% *}" = -d ]; then
        awk -F , 'FILENAME == "now" { kept[$1]; next } !($1 in kept) { print $1 }' now all >taken
    else
        mv now taken
    fi
    holds taken "$@"
}

start_index() {
    bptree -c index 5
    [ "${1%% *}" = -d ] || return 0
    awk 'BEGIN { for (n = 0; n <= 3000; n++) print n "," n }' >all
    bptree -i index all
}

# shellcheck disable=SC2086 # the command and the rows are lists
test_the_samples() {
    count=0
    while IFS=$(printf '\t') read -r name command result; do
        echo "$name"
        sample=$DATA/input/$name
        rows=${result#takes }
        case $result in
        takes*) takes "$command" "$sample" ${rows%%, noting*} ;;
        *)
            start_index "$command"
            cp index before
            exits 1 bptree $command index "$sample"
            cmp index before
            ;;
        esac
        case $result in *line*) says "$name:${result##* }: " ;; esac
        count=$((count + 1))
    done <"$DATA/input/expected.tsv"
    [ "$count" -eq "$(find "$DATA/input" -name '*.txt' | wc -l)" ]
}

test_tables_as_sqlite3_prints_them() {
    need sqlite3
    for mode in table box markdown column list csv tabs quote; do
        echo "$mode"
        sqlite3 -header -cmd ".mode $mode" :memory: \
            "select 7 as value, 'a' as note, -20 as key union select 2000, 'b', 10" >rows
        takes -i rows -20,7 10,2000
        cat rows rows >twice
        takes -i twice -20,7 10,2000
        sqlite3 -header -cmd ".mode $mode" :memory: 'select 1 as n union select 2' >keys
        takes -d keys 1 2
        sqlite3 -noheader -cmd ".mode $mode" :memory: 'select 1 as a, 2 as b' >rows
        takes -i rows 1,2
    done
    for mode in line json ascii html; do
        sqlite3 -header -cmd ".mode $mode" :memory: 'select 1 as key, 2 as value' >rows
        refuses 1 'rows:' -i index rows
        refuses 1 'rows:' -d index rows
    done
}

test_each_of_several_files_has_its_own_dialect() {
    bptree -c index 5
    printf 'value;key\r\n10;1\r\n' >first
    printf '| 3 | 30 |\n| 1 | 0 |\n' >third
    : >empty
    echo '2 20' | exits 0 bptree -i index first - empty third
    says 'third:2: skipped 1 duplicate key'
    holds index 5 '1 3 1,10 2,20 3,30 '
    echo 3 >keys
    exits 0 bptree -d index first keys
    holds index 5 '1 1 2,20 '
}

test_several_files_are_all_or_nothing() {
    use_sample
    printf 'key,value\n11,1\n1,1\n' >good
    printf '2,2\n3,x\n' >bad
    exits 1 bptree -i index good bad good
    holds err "bptree: bad:2: the value 'x' is not a number"
    refuses 1 'missing: ' -d index good missing
    refuses 2 'only once' -i index - good -
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_a_note_is_for_the_whole_run() {
    bptree -c index 5
    printf '1,1\n#5,5\n2,1e+05\n' >a
    printf '3,2e+05\n#6,6\n1,1\n4,x\n' >b
    printf '5,y\n2,2\n(2 rows)\n' >c
    exits 0 bptree -i index a b c --skip-bad-rows
    holds err \
        "bptree: a:3: read 2 rows with a short exponent, which may hide a rounded number; the first is '2,1e+05'" \
        "bptree: a:2: skipped 2 comments that could be data or a spreadsheet's error; the first is '#5,5'" \
        "bptree: b:4: the value 'x' is not a number" "bptree: c:1: the value 'y' is not a number" \
        'bptree: skipped 2 bad rows' \
        'bptree: b:3: skipped 2 duplicate keys, the first being 1; the earlier value stands'
}

test_ten_headings_are_quoted() {
    bptree -c index 5
    printf 'Title %s\n' a b c d e f >rows
    echo 1,1 >>rows
    sed 's/Title/Part/; s/1/2/' rows >parts
    exits 0 bptree -i index rows parts
    says "rows:6: skipped the title or header 'Title f'"
    says "parts:4: skipped the title or header 'Part d'"
    lacks 'Part e'
    says 'skipped 12 title or header lines'
}

test_a_delimiter_given_by_hand() {
    printf 'value:key\n10:1\n::\n20:2\n' >rows
    takes '-i --delimiter :' rows 1,10 2,20
    printf '1\t10\n' >rows
    takes '-i --delimiter tab' rows 1,10
    takes '-i --delimiter space' rows 1,10
    refuses 1 'rows:1: ' -i index rows --delimiter ,
    printf 'sep=;\n| 1 | 10 |\n' >rows
    takes '-i --delimiter |' rows 1,10
    for wrong in '' ab 5 - . e '"' '#'; do
        refuses 2 '--delimiter must be' -i index rows --delimiter "$wrong"
    done
}

test_a_column_whose_name_is_a_number() {
    printf 'id,2022,2023\n1,5,6\n' >rows
    bptree -c index 5
    refuses 1 "rows:1: --columns takes 2023 for a position, but here it is a column's name" \
        -i index rows --columns id,2023
    takes '-i --columns id,"2023"' rows 1,6
}
