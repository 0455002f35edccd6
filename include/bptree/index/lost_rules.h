/*
 * A classic B-tree that has lost the name of its rules from line 1 still reads as a B+ tree. The
 * pairs in its branches then pass for stale separators, which a delete would replace.
 */
#ifndef BPTREE_INDEX_LOST_RULES_H
#define BPTREE_INDEX_LOST_RULES_H

#include <stdbool.h>

#include "bptree/base/error.h"
#include "bptree/format/index_file.h"
#include "bptree/format/tally.h"

/*
 * Fails if the rules seem lost, with two or more pairs at stake. `tally` is of the whole file. The
 * message starts with `outcome`, and gives line 1 for each reading.
 */
bool require_rules(const struct index_file *index, const struct tally *tally, const char *outcome,
                   struct error *error);

/* Whether they would surely still seem lost if the file were saved with so many more pairs. */
bool rules_stay_lost(const struct index_file *index, const struct tally *tally, uint64_t new_pairs);

#endif
