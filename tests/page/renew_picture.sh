#!/bin/sh
# Renews the README's picture of the page with ./bptree, Chromium and ChromeDriver, and records the
# checksum of the page that it shows, by which a test tells when the picture is out of date.
set -eu
ROOT=$(cd "$(dirname "$0")/../.." && pwd)
PATH=$ROOT:$PATH
# shellcheck source=tests/page/browser.sh
. "$ROOT/tests/page/browser.sh"
# shellcheck source=tests/page/sample.sh
. "$ROOT/tests/page/sample.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
(
    cd "$scratch"
    write_sample_page
    open_browser
    resize 1000 452
    visit page.html#step-13
    screenshot page.png
)
cp "$scratch/page.png" "$ROOT/src/view/page.png"
cksum <"$scratch/page.html" >"$ROOT/tests/page/sample.cksum"
