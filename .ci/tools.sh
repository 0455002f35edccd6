#!/bin/sh
# tools.sh [linters]
# Installs what CI needs and lacks, or only what `make lint` does. cmocka is left to `make deps`, as
# it is for a user.
set -eu

packages='build-essential git pkg-config clang clang-format clang-tidy cppcheck shellcheck mandoc
    liblmdb-dev'
if [ "${1:-}" != linters ]; then
    packages="$packages libclang-rt-dev graphviz zsh fish musl-tools strace procps util-linux mount
        xz-utils chromium chromium-driver curl gawk jq libxml2-utils sqlite3 texlive-latex-base
        texlive-latex-recommended texlive-pictures texlive-luatex texlive-lang-spanish fonts-noto-cjk
        poppler-utils acl attr"
    [ "$(uname -m)" != x86_64 ] ||
        packages="$packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu
            libc6-dev-i386-cross gcc-s390x-linux-gnu libc6-dev-s390x-cross qemu-user
            gcc-mingw-w64-x86-64-win32 wine wine64 wine64-preloader"
fi

missing=''
for package in $packages; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=''
[ "$(id -u)" -eq 0 ] || as_root='sudo'
$as_root apt-get update -qq
# CI's machine is thrown away afterwards, so dpkg need not sync each file.
# shellcheck disable=SC2086 # a list
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o Dpkg::Options::=--force-unsafe-io $missing
