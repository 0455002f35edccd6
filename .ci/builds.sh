#!/bin/sh
# Builds with other compilers, C libraries and processors. Each must give the usual build's bytes.
set -eu
work=$PWD/build/builds
make bptree build/make_rows
expected=$(sh .ci/fingerprint.sh ./bptree)

# compare NAME FINGERPRINT
compare() {
    [ "$2" = "$expected" ] || { echo "$1 differs"; exit 1; }
    echo "$1 gives the same bytes"
}

# compare_under_wine NAME BINARY
compare_under_wine() {
    compare "$1" "$(sh tests/with_wine.sh build/windows/wine sh .ci/fingerprint.sh wine "$2")"
}

# check NAME LAUNCHER BINARY
check() {
    LAUNCHER=$2 sh tests/run.sh "$3" build tests/cli/cases.sh tests/cli/changes.sh
    # shellcheck disable=SC2086 # any number of words
    compare "$1" "$(sh .ci/fingerprint.sh $2 "$3")"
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
    build i686 qemu-i386 CC=i686-linux-gnu-gcc LDFLAGS=-static
    build s390x qemu-s390x CC=s390x-linux-gnu-gcc LDFLAGS=-static

    make wine CFLAGS='-O2 -Werror'
    make handout CFLAGS='-O2 -Werror' HANDOUT=build/handout
    exe=build/handout/bptree.exe
    [ "$(wc -c <"$exe")" -lt "$(wc -c <build/windows/bptree.exe)" ]
    tr -d '\r' <build/handout/LICENSE.txt | cmp - LICENSE
    grep -q 'Lucent Technologies' build/handout/LICENSE-MinGW-w64.txt # its printf of numbers
    grep -q "^EXIT STATUS$(printf '\r')\$" build/handout/manual.txt
    compare_under_wine Windows "$exe"
    # Only here do vectors live on the stack, which gcc for Windows is apt to get wrong.
    make windows BUILD=build/builds/unoptimised CFLAGS='-O0 -g -Werror'
    compare_under_wine 'Windows without optimisation' build/builds/unoptimised/windows/bptree.exe
    if x86_64-w64-mingw32-objdump -p "$exe" | grep 'DLL Name' |
        grep -Eiv 'kernel32|advapi32|api-ms-win-crt-'; then
        echo "bptree.exe needs more than the system's libraries"
        exit 1
    fi
fi

libraries=$(readelf -d bptree | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p')
[ "$libraries" = libc.so.6 ] || { echo "bptree links to more than libc: $libraries"; exit 1; }
