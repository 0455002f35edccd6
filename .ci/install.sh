#!/bin/sh
# Installs from the source archive and from a git URL, outside the checkout, as a user would.
set -eu
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# try SOURCE-FOLDER TARGET
try() {
    make -C "$1" "$2" DESTDIR="$work/stage" PREFIX=/opt/local
    [ "$(find "$work/stage" -type f | wc -l)" -eq 5 ]
    bptree=$work/stage/opt/local/bin/bptree
    sections=$(readelf -S "$bptree")
    case $2:$sections in install:*.debug_info*) ;; install:* | *.debug_info*) exit 1 ;; esac
    sample=$1/tests/data/sample
    "$bptree" -c index.dat 5
    "$bptree" -i index.dat "$sample/input.csv"
    "$bptree" -d index.dat "$sample/delete.csv"
    [ "$("$bptree" -s index.dat 100)" = "$(printf '40,84\n2345412')" ]
    [ "$("$bptree" -r index.dat 5 12)" = "$(printf '11,2345423\n12,5436324')" ]
    "$bptree" --compare --cases 2 "$bptree" >compared
    mandoc "$work/stage/opt/local/share/man/man1/bptree.1" | grep -q 'B+ tree'
    make -C "$1" uninstall DESTDIR="$work/stage" PREFIX=/opt/local
    [ -z "$(find "$work/stage" -type f)" ]
    echo "installed and ran from $(basename "$1")"
}

rm -f build/bptree-*.tar.gz
make dist
cd "$work"
tar -xzf "$checkout"/build/bptree-*.tar.gz
try "$work"/bptree-* install
git clone -q "file://$checkout" clone
try "$work/clone" install-strip
