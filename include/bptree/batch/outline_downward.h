/* The delete of tree/downward.h, which refills nodes from the root down, on a sealed outline. */
#ifndef BPTREE_BATCH_OUTLINE_DOWNWARD_H
#define BPTREE_BATCH_OUTLINE_DOWNWARD_H

#include <stddef.h>

#include "bptree/batch/outline.h"

/* Takes the number of a live pair. */
void outline_delete_downward(struct outline *outline, size_t pair);

#endif
