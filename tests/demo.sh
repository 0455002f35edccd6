#!/bin/sh
# demo.sh BINARY FOLDER
# Shows the five commands and their output on the sample, working in FOLDER.
set -eu
sample=$(dirname "$0")/data/sample
mkdir -p "$2"
cp "$sample/input.csv" "$sample/delete.csv" "$2"
case $1 in
*.exe) cp "$1" "$2/bptree.exe" ;;
*) cp "$1" "$2/bptree" ;;
esac
cd "$2"

show() {
    echo "\$ $*"
    "$@"
}

show ./bptree -c index.dat 5
show ./bptree -i index.dat input.csv
show ./bptree -d index.dat delete.csv
show ./bptree -s index.dat 100
show ./bptree -r index.dat 5 100
show ./bptree --draw index.dat
