#!/bin/sh
# cmocka_for_windows.sh FOLDER COMPILER...
# Debian has no cmocka for Windows, so this compiles its source package into FOLDER/cmocka.o.
# apt works on lists of its own in FOLDER; the system's stay as they are.
set -eu
rm -rf "$1"
mkdir -p "$1/lists/partial" "$1/parts"
cd "$1"
shift

for list in /etc/apt/sources.list /etc/apt/sources.list.d/*.list /etc/apt/sources.list.d/*.sources; do
    if grep -qs '/debian' "$list"; then
        sed 's/^deb /deb-src /; s/^Types:.*/Types: deb-src/' "$list" >"parts/$(basename "$list")"
    fi
done

own_apt() {
    apt-get -qq -o Dir::Etc::SourceList=/dev/null -o Dir::Etc::SourceParts="$PWD/parts" \
        -o Dir::State::Lists="$PWD/lists" -o Dir::Cache="$PWD" "$@" >>log 2>&1 ||
        { cat log; exit 1; }
}

own_apt update
own_apt source --download-only cmocka
tar -xf cmocka_*.orig.tar.xz --strip-components=1
"$@" -O1 -w -Iinclude -DHAVE_SIGNAL_H -DHAVE_INTTYPES_H -DHAVE_MALLOC_H -DHAVE_STRINGS_H \
    -c src/cmocka.c -o cmocka.o
