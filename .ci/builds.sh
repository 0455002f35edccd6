#!/bin/sh
# Builds with other compilers, C libraries and processors. Each must give the usual build's bytes.
set -eu
work=$PWD/build/builds
mkdir -p "$work"
make bptree build/make_rows
build/make_rows random 300000 | sed 's/^1/-1/; s/,9/,-1234567899/' >"$work/rows"
build/make_rows random 300000 150000 | sed 's/^1/-1/' >"$work/keys"

# fingerprint COMMAND...: a checksum of all that such a bptree writes and prints.
fingerprint() {
    for shape in '5' '64 --rules right-first' '7 --rules btree'; do
        # shellcheck disable=SC2086 # several words
        "$@" -c "$work/index" $shape
        "$@" -q -i "$work/index" "$work/rows"
        cat "$work/index"
        "$@" -s "$work/index" 5 50000000
        "$@" -s "$work/index" --keys "$work/keys" --path none
        "$@" -r "$work/index" min max --reverse
        "$@" --draw "$work/index" --format svg --key 5
        "$@" -q -d "$work/index" "$work/keys"
        cat "$work/index"
    done >"$work/output"
    cksum <"$work/output"
}

expected=$(fingerprint ./bptree)

# check NAME LAUNCHER BINARY
check() {
    printf '#!/bin/sh\nexec %s %s "$@"\n' "$2" "$3" >"$work/launcher"
    sh tests/run.sh "$work/launcher" build tests/cli/cases.sh tests/cli/changes.sh
    [ "$(fingerprint sh "$work/launcher")" = "$expected" ] || { echo "$1 differs" && exit 1; }
    echo "$1 gives the same bytes"
}

# build NAME LAUNCHER MAKE-ARGUMENT...
build() {
    name=$1 launcher=$2
    shift 2
    make BUILD="build/builds/$name" BINARY="$work/$name/bptree" CFLAGS='-O2 -Werror' "$@"
    check "$name" "$launcher" "$work/$name/bptree"
}

build clang '' CC=clang
build musl '' CC=musl-gcc LDFLAGS=-static
if [ "$(uname -m)" = x86_64 ]; then
    build arm64 qemu-aarch64 CC=aarch64-linux-gnu-gcc LDFLAGS=-static
    check 'x86-64 without AVX2' 'qemu-x86_64 -cpu Nehalem' "$PWD/bptree"
fi

libraries=$(readelf -d bptree | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p')
[ "$libraries" = libc.so.6 ] || { echo "bptree links to more than libc: $libraries" && exit 1; }
