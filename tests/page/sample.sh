# shellcheck shell=sh
# The page that the README's picture shows.

write_sample_page() {
    bptree -c index 3
    bptree -i index "$ROOT/tests/data/sample/input.csv" --trace --format html >page.html
}
