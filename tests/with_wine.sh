#!/bin/sh
# with_wine.sh FOLDER COMMAND...
# Runs COMMAND with LAUNCHER set to a wine that lives in FOLDER, and stops that wine afterwards.
set -eu

# Without the preloader, about one start in 9,000 finds its heap on an address that wine needs.
if [ -x /usr/lib/wine/wine64 ] && [ ! -x /usr/lib/wine/wine64-preloader ]; then
    echo 'Install wine64-preloader: without it, wine fails to start now and then.' >&2
    exit 1
fi

mkdir -p "$1"
WINEPREFIX=$(cd "$1" && pwd)
export WINEPREFIX WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LAUNCHER=wine
export WINEDEBUG=-all,err+virtual,err+module # silent, unless it cannot load a program
export TEST_STEP="${TEST_STEP:-13}"
unset DISPLAY
shift

# A server that stays saves seconds on each run. Its services must not inherit a test's pipes.
trap 'wineserver -k' EXIT
trap 'exit 1' HUP INT TERM
(wineserver -p && LC_ALL=C.UTF-8 wineboot) </dev/null >"$WINEPREFIX/log" 2>&1 ||
    { cat "$WINEPREFIX/log"; exit 1; }
"$@"
