#!/bin/sh
# Installs what CI needs and lacks. cmocka is left to `make deps`, as it is for a user.
set -eu

packages='build-essential git pkg-config clang libclang-rt-dev clang-format clang-tidy cppcheck
    shellcheck mandoc liblmdb-dev graphviz zsh fish musl-tools strace procps util-linux mount
    xz-utils chromium chromium-driver curl gawk sqlite3
    texlive-latex-base texlive-latex-recommended texlive-pictures texlive-luatex fonts-noto-cjk
    poppler-utils'
if [ "$(uname -m)" = x86_64 ]; then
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
# shellcheck disable=SC2086 # a list
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
