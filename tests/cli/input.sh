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

# gives COMMAND FILE RESULT: "takes ROW...", or "refuses line N".
# shellcheck disable=SC2086 # the command and the rows are lists
gives() {
    rows=${3#takes }
    case $3 in
    takes*) takes "$1" "$2" $rows ;;
    *)
        start_index "$1"
        cp index before
        exits 1 bptree $1 index "$2"
        cmp index before
        ;;
    esac
    case $3 in *line*) says "${2##*/}:${3##* }: " ;; esac
}

test_the_samples() {
    count=0
    while IFS=$(printf '\t') read -r name options result; do
        echo "$name"
        gives "$options" "$DATA/input/$name" "$result"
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
    holds err "bptree: bad:2: the value 'x' is not a number; write an integer there"
    refuses 1 'missing: ' -d index good missing
    refuses 2 'only once' -i index - good -
    cmp index "$DATA/sample/left-first-5.deleted"
}

test_a_note_is_for_the_whole_run() {
    bptree -c index 5
    printf 'Stock\n1,1\n#5,5\n2,1e+05\n' >a
    printf '3,2e+05\n#6,6\n1,1\n4,x\n' >b
    printf '5,y\n2,2\n(2 rows)\n' >c
    exits 0 bptree -i index a b c --skip-bad-rows
    holds err "bptree: a:1: skipped the title or header 'Stock'" \
        "bptree: b:4: the value 'x' is not a number; write an integer there" \
        "bptree: c:1: the value 'y' is not a number; write an integer there" \
        'bptree: skipped 2 bad rows' \
        'bptree: b:3: skipped 2 duplicate keys, the first being 1; the earlier value stands'
}

test_a_header_with_names_gets_no_note() {
    for header in key,value Value,Key id,key '# value -> key' 'key,value\nkey,value'; do
        bptree -c index 5
        printf '%b\n1,10\n%b\n2,20\n' "$header" "$header" >rows
        cleanly -i index rows
    done
    bptree -r index min max >pairs
    cleanly -d index pairs
    holds index 5
}

test_ten_titles_are_quoted() {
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
    refuses 1 "a name that is a number needs quotes" -i index rows --columns id,2023
    takes '-i --columns id,"2023"' rows 1,6
}

# repeat COUNT LINE
repeat() {
    awk -v count="$1" -v line="$2" 'BEGIN { while (count-- > 0) print line }'
}

test_the_delimiter_is_found_under_any_opening() {
    for filler in '150 Some title' '9998 Part 7 of the report, as it was sent' '200000 # a comment' '200000 '; do
        echo "$filler"
        repeat "${filler%% *}" "${filler#* }" >filler
        { echo 'Stock of 2024'; cat filler; printf 'value;key\n10;1\n'; } >rows
        takes -i rows 1,10
        { echo 'Stock report'; cat filler; echo '2,20'; } | takes -i - 2,20
    done
    { repeat 300 Title; printf 'name key value\nann 1 10\n'; } >rows
    takes -i rows 1,10
}

test_the_most_titles() {
    { repeat 10001 'Some title'; echo 1,10; } >rows
    gives -i rows 'refuses line 1'
    says 'more than 10000 titles, use --skip-lines'
    takes '-i --skip-lines 1' rows 1,10
}

# hint PATTERN: prints the part of the last error that matches.
hint() {
    sed -n "s/.*\($1\).*/\1/p" err | grep . || fail "no hint like \"$1\" in:" "$(cat err)"
}

test_the_hint_at_another_delimiter() {
    for mark in : = / '&'; do
        printf 'value%skey\n10%s1\n20%s 2\n' "$mark" "$mark" "$mark" >rows
        gives -i rows 'refuses line 2'
        lacks --skip-lines
        takes "-i $(hint '--delimiter "."' | tr -d '"')" rows 1,10 2,20
    done
    for text in "1'000" '1:10\n2,20' '5,x\n6,7' '(5,6)' 1O,5 NaN,5; do
        printf '%b\n' "$text" >rows
        gives -i rows 'refuses line 1'
        lacks --
    done
}

test_the_hint_at_skipping_a_title() {
    for text in 'Stock,2024\n1,10' '2024 stock report\n1 10' '(2024)\n1,10'; do
        printf '%b\n' "$text" >rows
        gives -i rows 'refuses line 1'
        takes "-i $(hint '--skip-lines [0-9]*')" rows 1,10
    done
    printf 'key,value\nten,10\n' >rows
    gives -i rows 'refuses line 2'
    lacks --skip-lines
    printf '2024-01-05\n7\n' >keys
    gives -d keys 'refuses line 1'
    takes "-d $(hint '--skip-lines [0-9]*')" keys 7
}

test_the_hint_at_the_order() {
    for top in 'value key' 'value <- key' '# columns are value, key' 'old value,key' 'count;key'; do
        printf '%s\n10,1\n' "$top" >rows
        gives -i rows 'refuses line 1'
        first=$(hint '--columns [0-9,]* if the keys come first')
        second=$(hint '--columns [0-9,]* if they come second')
        takes "-i ${first% if*}" rows 10,1
        takes "-i ${second% if*}" rows 1,10
        gives -d rows 'refuses line 1'
        second=$(hint '--columns [0-9,]* if they come second')
        takes "-d ${second% if*}" rows 1
    done
    printf 'n,key,value\n# value: -key\n7,1,-1\n' >rows
    gives -i rows 'refuses line 2'
    takes "-i $(hint '--columns [0-9,]*')" rows 1,-1
}

test_the_hint_at_choosing_columns() {
    for text in 'value,key,key\n10,1,7' '1,10,7\n1,10,8' '1,10,ann' 'ann,1,10' 'a,b,c\nann,1,10' 'ann 1 10'; do
        printf '%b\n' "$text" >rows
        bptree -c index 5
        exits 1 bptree -i index rows
        lacks --skip-lines
        takes "-i $(hint '--columns [0-9,]*')" rows 1,10
    done
    printf '5 nuts\n6 bolts\n' >keys
    gives -d keys 'refuses line 1'
    takes "-d $(hint '--columns [0-9,]*')" keys 5 6
    printf 'key,value\n1,290,832\n' >rows
    gives -i rows 'refuses line 2'
    lacks --columns
    gives '-i --columns 1,2' rows 'refuses line 2'
}

# edited TEXT CURE SCRIPT: TEXT is refused with CURE. After sed's SCRIPT has done that, it is read.
edited() {
    printf '%b\n' "$1" >rows
    bptree -c index 5
    refuses 1 "$2" -i index rows
    sed "$3" rows >cured
    takes -i cured 1,10 2,20
}

test_the_cures_that_change_the_file() {
    edited 'key,value,n\n1,10,"a\n2,20,b"' 'close it on this line' '2s/$/"/'
    edited 'key,value,n\n1,10,a, b\n2,20,c' 'put double quotes around text' 's/a, b/"&"/'
    edited 'n,key,value,m\n7,1,10,8\n7,2,20' 'all its fields, even the empty ones' '3s/$/,/'
    edited 'key value n\n1 10 7\n2 20' 'with "" for an empty one' '3s/$/ ""/'
    edited 'key value n\n1 10\n2 20 7' 'with "" for an empty one' '2s/$/ ""/'
    edited '"key,value"\n"1,10"\n"2,20"' 'remove them from every line' 's/"//g'
    edited 'value;key\n10,1\n20,2' 'write it with the same delimiter' 's/;/,/'
    edited '1;10\n2,20' 'use one delimiter in all rows' 's/;/,/'
    edited '#NB\n1,10\n2,20' 'put a space after the #' 's/#/# /'
    edited '1,10\n2,20\nTotal,30' 'put # before it' 's/^T/# T/'
    edited 'n,key,value\na,1,10\n#b,2,20' 'its first field in double quotes' 's/#b/"&"/'
    edited '#1,10\n#2,20' 'remove the #' 's/#//'
    edited 'a,1,10\nn,key,value\nb,2,20' 'put the header first' '1{h;d;};2G'
    printf '1,\24010\n' >rows
    refuses 1 'save the file as UTF-8' -i index rows
    printf '1,\302\24010\n' | takes -i - 1,10
    printf '1\t10\n2 20\n' >rows
    gives -i rows 'refuses line 2'
    says 'use one delimiter in all rows'
    takes '-i --delimiter space' rows 1,10 2,20
}

test_the_hint_after_row_labels() {
    for text in ',a,b\n0,1,10' '"","a","b"\n"7",1,10' 'Unnamed: 0;a;b\n0;1;10' '   a   b\n0  1  10' \
        '"key" "value"\n"7" 1 10' 'value\tkey\n1\t10\t1'; do
        printf '%b\n' "$text" >rows
        bptree -c index 5
        refuses 1 'row labels' -i index rows
        takes "-i $(hint '--columns [23],[23]')" rows 1,10
        refuses 1 'row labels' -d index rows
        takes "-d $(hint '--columns [23]')" rows 1
    done
    printf ',0,1\n0,1,10\n' >rows
    gives -i rows 'refuses line 1'
    takes "-i $(hint '--skip-lines [0-9]* --columns [0-9,]*')" rows 1,10
    for text in 'key,value\n1,290,832' '"a","b"\n"1","2","3"' ',a,b,c\n0,1,2,3' 'a b\n5 1 10'; do
        printf '%b\n' "$text" >rows
        exits 1 bptree -i index rows
        lacks 'row labels'
    done
}

test_the_hint_at_one_key_a_line() {
    for text in '1 2 3 4 5' '1,2,3,4,5' '1 2 3\n4 5'; do
        printf '%b\n' "$text" >keys
        start_index -d
        refuses 1 'one key a line' -d index keys
        lacks --columns
        tr ', ' '[\n*]' <keys | takes -d - 1 2 3 4 5
    done
}

test_the_hint_at_a_stray_semicolon() {
    printf '1,2;\n3,4;\n' >rows
    for option in -d -i; do
        gives "$option" rows 'refuses line 1'
        lacks --
    done
    refuses 1 'remove each semicolon' -d index rows
    tr -d ';' <rows | takes -i - 1,2 3,4
}

test_the_hints_for_keys_alone() {
    printf 'key\n5\n7\n' >keys
    gives -i keys 'refuses line 2'
    exercise=$(hint 'bptree -x DEGREE KEY\.\.\.' | sed 's/DEGREE/3/; s/KEY.../5 6 7/')
    takes "-i $(hint '--columns 1,1')" keys 5,5 7,7
    eval "$exercise --format brackets --last" >tree
    holds tree '[6] / [5] [6 7]'
    echo 5 6 7 | refuses 1 'bptree -x DEGREE KEY...' -i index -
    lacks --columns
    refuses 1 'bptree -x DEGREE KEY...' -i index 5 6 7
    lacks 'use a pipe'
    printf '5\n6,60\n' >rows
    gives -i rows 'refuses line 1'
    lacks --columns
    printf 'id,amount\n5,\n' >rows
    gives -i rows 'refuses line 2'
    lacks --columns
}

# follow_pipe OPTION NUMBER...: gives the numbers as files, and then runs the pipe that is offered.
follow_pipe() {
    option=$1
    shift
    refuses 1 'use a pipe: ' "$option" index "$@"
    eval "$(sed 's/.*use a pipe: //; s/ INDEX -.*/ index -/' err)"
    bptree -r index min max >now
}

test_the_hint_at_a_pipe() {
    bptree -c index 5
    follow_pipe -i 5 50
    follow_pipe -i 6 60 -7 70
    follow_pipe -i 8,80 9,90
    holds now -7,70 5,50 6,60 8,80 9,90
    follow_pipe -d -7 6 8
    holds now 5,50 9,90
    refuses 1 'one key a line' -d index 5,9
    # shellcheck disable=SC2046 # each is an operand
    refuses 1 'one key a line' -d index $(repeat 100 12345)
}
