/* From an index to its outline, and back. A large file is skimmed, and never loaded. */
#ifndef BPTREE_INDEX_OUTLINE_FILE_H
#define BPTREE_INDEX_OUTLINE_FILE_H

#include <stdbool.h>

#include "bptree/base/replace.h"
#include "bptree/batch/outline.h"
#include "bptree/index/partial_tree.h"

/* Both add all the pairs to an empty outline. The second reads and verifies the stubs. */
void outline_add_tree(struct outline *outline, const struct tree *tree);
bool outline_load(struct outline *outline, struct partial_tree *partial, struct tally *tally,
                  struct error *error);

/* As index_save, for a sealed outline. */
bool outline_save(const struct outline *outline, struct replacement *replacement,
                  struct error *error);

#endif
