/*
 * Inserts that do not shift half of a wide leaf each. New pairs wait in a short sorted run after
 * the leaf's own, outside its count, and are merged in together. A full leaf has none waiting, so
 * the plain insert splits it at the same row as ever.
 */
#ifndef BPTREE_BATCH_WIDE_LEAF_H
#define BPTREE_BATCH_WIDE_LEAF_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/tree.h"

enum {
    WIDE_DEGREE = 800 /* from here up, waiting is faster than shifting */
};

/* Whether a key that is not among the leaf's own pairs is waiting. If not, `*rank` is its place
 * among those that are. */
bool wide_leaf_has_waiting(const struct node *leaf, int64_t key, uint32_t *rank);

/* For a leaf that is not full. */
void wide_leaf_add(struct node *leaf, uint32_t rank, struct pair pair);

/* Merges in whatever is waiting. */
void wide_leaf_settle(struct node *leaf);

#endif
