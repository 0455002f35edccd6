#!/bin/sh
# fingerprint.sh COMMAND...
# Prints a checksum of all that such a bptree writes and prints for the same rows and seeds.
set -eu
work=build/fingerprint
mkdir -p "$work"
build/make_rows random 300000 | sed 's/^1/-1/; s/,9/,-1234567899/' >"$work/rows"
build/make_rows random 300000 150000 | sed 's/^1/-1/' >"$work/keys"

for shape in '5' '64 --rules right-first' '7 --rules btree'; do
    # shellcheck disable=SC2086 # several words
    "$@" -c "$work/index" $shape
    "$@" -q -i "$work/index" "$work/rows"
    cat "$work/index"
    "$@" -s "$work/index" 5 50000000
    "$@" -s "$work/index" --keys "$work/keys" --path none
    "$@" -r "$work/index" min max --reverse
    "$@" --stats "$work/index"
    "$@" --draw "$work/index" --format svg --key 5
    "$@" -q -d "$work/index" "$work/keys"
    cat "$work/index"
done >"$work/output"
for rules in left-first silberschatz btree,replace=successor; do
    "$@" -x 5 --rules "$rules" --quiz 9007199254740993 --format brackets
done >>"$work/output"
cksum <"$work/output"
