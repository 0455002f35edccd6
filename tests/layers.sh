#!/bin/sh
# layers.sh BUILD
# Fails if an include points up the layers, files call each other in a circle, a file does not say
# what its job is, or code for one system stands outside os/. BUILD holds the objects.
set -eu
layers='cli compare repair index format quiz exercise view csv batch analysis tree base os'
status=0

complain() {
    echo "$1"
    status=1
}

for file in src/*/*.c include/bptree/*/*.h; do
    layer=$(basename "$(dirname "$file")")
    allowed=$(echo "$layers" | sed "s/.*$layer/$layer/; s/ /|/g")
    if grep '^#include "' "$file" | grep -Ev "\"bptree/($allowed)/"; then
        complain "$file includes from a layer above its own"
    fi
    [ "${file##*.}" = c ] && [ -e "include/bptree/$layer/$(basename "$file" .c).h" ] ||
        [ "$(head -c 2 "$file")" = '/*' ] || complain "$file does not open with its job"
    if [ "$layer" != os ] && grep -E '^ *# *(el)?if.*(WIN|MINGW|APPLE|linux|unix|BSD)' "$file"; then
        complain "$file has code for one system"
    fi
    if [ "$layer" != os ] &&
        grep -E '^#include (<(sys/|unistd|fcntl|pthread|windows)|"bptree/os/[^o])' "$file"; then
        complain "$file goes round os.h"
    fi
done

# tsort fails on a circle in the pairs "caller callee".
nm -A -P "$1"/src/*/*.o | awk '
    $3 == "T" { home[$2] = $1 }
    $3 == "U" { used[$1 " " $2] }
    END { for (use in used) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }' |
    tsort >/dev/null || complain 'those files call each other in a circle'
exit "$status"
