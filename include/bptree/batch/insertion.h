/* Rows going into one tree or subtree, in order and on one thread, by the quickest way that fits.
 */
#ifndef BPTREE_BATCH_INSERTION_H
#define BPTREE_BATCH_INSERTION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/batch.h"

struct insertion {
    struct tree *tree;
    const struct pair *rows;
    size_t count;
    const uint32_t *origins;  /* where each row stood at first; NULL if they still do */
    const int64_t *key_above; /* in a classic B-tree, the fence: present, but out of sight */
    bool is_dense;            /* see rows_are_dense */
    struct misses *misses;    /* none at first */
    bool *missed;             /* set for each duplicate, by its origin; or NULL */
    size_t row;               /* the one that is going in, whenever a node splits */
};

/* Rising or falling. */
bool rows_are_sorted(const struct pair *rows, size_t count);

/* Whether a leaf of the tree can expect several of so many rows. */
bool rows_are_dense(const struct tree *tree, size_t count);

/* False if memory runs out. */
bool insert_in_order(struct insertion *insertion, bool sorted);

#endif
