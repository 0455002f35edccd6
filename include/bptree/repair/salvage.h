/*
 * Recovers pairs from a damaged index, line by line, for --salvage. FORMAT.md says which pairs are
 * trusted, and when a pair that is lost from its leaf is taken from its copy in a separator.
 */
#ifndef BPTREE_REPAIR_SALVAGE_H
#define BPTREE_REPAIR_SALVAGE_H

#include <stdbool.h>

#include "bptree/format/index_file.h"
#include "bptree/format/tally.h"
#include "bptree/tree/scan.h"

struct salvage {
    uint64_t first_fault; /* its line, or 0 if the index is sound */
    struct tally tally;   /* set if the index is sound */
};

/*
 * Gives `sink` every pair that the file still holds whole, in key order, and notes the lines lost.
 * Line 1 may have been unreadable, which leaves the degree 0.
 */
bool index_salvage(const struct index_file *index, struct pair_sink sink, struct salvage *salvage,
                   struct error *error);

#endif
