#!/bin/sh
# compare.sh [OPTION...] COMMAND...
# The older name of bptree --compare. BPTREE names the bptree to use, if not the one that make built.
script=$(readlink -f -- "$0" 2>/dev/null) || script=$0
for bptree in "${BPTREE:-$(dirname "$script")/../bptree}" "${BPTREE:-bptree}"; do
    if "$bptree" --version >/dev/null 2>&1; then exec "$bptree" --compare "$@"; fi
done
echo 'compare.sh: bptree is not built: run make, or set BPTREE to its path' >&2
exit 2
