#!/bin/sh
# Installs cmocka with whichever package manager this system has.
set -eu

has() {
    command -v "$1" >/dev/null
}

as_root() {
    echo "$*"
    if [ "$(id -u)" -eq 0 ]; then "$@"; elif has sudo; then sudo "$@"; else doas "$@"; fi
}

if [ -n "${MINGW_PACKAGE_PREFIX:-}" ]; then # MSYS2, which has no root
    pacman -S --needed --noconfirm "$MINGW_PACKAGE_PREFIX-cmocka"
elif has apt-get; then
    as_root apt-get update
    as_root apt-get install -y libcmocka-dev
elif has dnf; then
    as_root dnf install -y libcmocka-devel
elif has zypper; then
    as_root zypper --non-interactive install libcmocka-devel
elif has pacman; then
    as_root pacman -S --needed --noconfirm cmocka
elif has apk; then
    as_root apk add cmocka-dev
elif has brew; then
    brew install cmocka pkg-config
elif has pkg; then
    as_root pkg install -y cmocka pkgconf
else
    echo 'No known package manager is here; install cmocka and its headers by hand.' >&2
    exit 1
fi
