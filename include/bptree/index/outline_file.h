/* From an index to its outline, and back. The file is skimmed, and never loaded. */
#ifndef BPTREE_INDEX_OUTLINE_FILE_H
#define BPTREE_INDEX_OUTLINE_FILE_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/batch/outline.h"
#include "bptree/index/partial_tree.h"

/* Both add all the pairs to an outline that has none yet, and do not seal it. */
bool outline_of_tree(struct outline *outline, const struct tree *tree, struct error *error);

/* Reads and verifies every stub. `tally` is of the file. */
bool outline_load(struct outline *outline, struct partial_tree *partial, struct tally *tally,
                  struct error *error);

/* Writes the preorder layout, and commits it. */
bool outline_save(const struct outline *outline, struct replacement *replacement,
                  struct error *error);

#endif
