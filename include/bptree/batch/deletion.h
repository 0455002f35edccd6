/*
 * Deletes many rows from a sealed outline, with the steps that tree/ would take. A refill depends
 * on siblings and parents, so the rows are played in their order, on one thread.
 */
#ifndef BPTREE_BATCH_DELETION_H
#define BPTREE_BATCH_DELETION_H

#include <stddef.h>

#include "bptree/batch/effect.h"
#include "bptree/batch/numbering.h"

/* `numbers` are those that numbering_find gives for the rows. */
struct effect outline_delete_rows(struct outline *outline, const struct pair *rows,
                                  const size_t *numbers, size_t count);

#endif
