#!/bin/sh
# Fails if an include points up or across the layers: cli -> csv, index, view -> tree -> base.
set -eu

# A header belongs to the folder of the source file of its name, or to the one given here.
layer_of() {
    case $1 in
    pair) echo base ;;
    step) echo tree ;;
    draw) echo view ;;
    index) echo index ;;
    options) echo cli ;;
    *) basename "$(dirname "$(ls src/*/"$1".c)")" ;;
    esac
}

status=0
for file in src/*/*.c include/bptree/*.h; do
    case $file in
    src/*) from=$(basename "$(dirname "$file")") ;;
    *) from=$(layer_of "$(basename "$file" .h)") ;;
    esac
    # shellcheck disable=SC2013 # the names are single words
    for header in $(sed -n 's|^#include "bptree/\(.*\)\.h"|\1|p' "$file"); do
        case $from:$(layer_of "$header") in
        "$from:$from" | cli:* | *:base | index:tree | view:tree) ;;
        *) echo "$file must not include $header.h" && status=1 ;;
        esac
    done
done
exit "$status"
