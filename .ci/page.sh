#!/bin/sh
# Drives the page of --trace --format html, and the sheet of a quiz, in headless Chromium.
# Needs Debian's chromium, chromium-driver and curl.
set -eu
cd "$(dirname "$0")/.."

for tool in "${CHROMIUM:-chromium}" chromedriver curl; do
    command -v "$tool" >/dev/null || { echo "$tool is not installed" >&2; exit 1; }
done
make test C_TEST_SOURCES= SHELL_TESTS='tests/page/in_browser.sh tests/page/sheet.sh'
