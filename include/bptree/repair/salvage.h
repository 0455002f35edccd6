/*
 * Recovers pairs from a damaged index, line by line.
 * FORMAT.md says which pairs count as whole, and when a separator stands in for a lost one.
 */
#ifndef BPTREE_REPAIR_SALVAGE_H
#define BPTREE_REPAIR_SALVAGE_H

#include <stdbool.h>

#include "bptree/format/index_file.h"
#include "bptree/tree/scan.h"

/*
 * Gives `sink` every pair that the file still holds whole, in key order, and notes the lines lost.
 * Line 1 may have been unreadable, which leaves the degree 0.
 */
bool index_salvage(const struct index_file *index, struct pair_sink sink, struct error *error);

#endif
