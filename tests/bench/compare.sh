#!/bin/sh
# compare.sh BINARY BUILD
# Times --compare on a right program that starts in 0.2 s: bptree itself, after a sleep. Our own
# share is the whole time, less that of the same runs started one after another by a shell.
set -eu
tools=$(cd "$2" && pwd)
work=$tools/bench-compare
rm -rf "$work"
mkdir -p "$work"
cp "$1" "$work/bptree"
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
cd "$work"

# The recorder keeps each run as a line of shell, and each file of rows under its checksum.
cat >recorder <<'END'
#!/bin/sh
case $1 in
-i | -d) rows=$(cksum <"$3" | tr ' ' -) && cp "$3" "$rows" && echo "./slow $1 index $rows" ;;
*) echo "./slow $1 index $3 ${4:-}" ;;
esac >>runs
exec ./bptree "$@"
END
printf '%s\n' '#!/bin/sh' 'sleep 0.2' 'exec ./bptree "$@"' >slow
chmod +x recorder slow
./bptree --compare --seed 1 ./recorder >/dev/null

whole=$("$tools/stopwatch" ./bptree --compare --seed 1 ./slow)
alone=$("$tools/stopwatch" sh -e runs)
echo "$(wc -l <runs) ${whole%% *} ${alone%% *}" | awk '{
    print "| Runs | `--compare`, s | The runs alone, s | Our own share, s |"
    print "|---|---|---|---|"
    printf "| %d | %.1f | %.1f | %.1f |\n", $1, $2, $3, $2 - $3
}'
