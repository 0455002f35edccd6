/*
 * Inserts that shift nothing, for leaves that vectors can scan whole. A leaf's order matters only
 * when it splits. So new pairs wait after its own, unsorted and outside its count, and are sorted
 * in when it is full or the batch ends.
 */
#ifndef BPTREE_BATCH_LOOSE_LEAF_H
#define BPTREE_BATCH_LOOSE_LEAF_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/batch/ranker.h"

enum {
    LOOSE_KEYS = 64
};

static inline bool leaves_may_be_loose(uint32_t degree)
{
    return degree >= LOOSE_KEYS / 2 && degree <= LOOSE_KEYS && ranker_fastest() != &ranker_portable;
}

/* False, with no change, if the leaf is full or has the key already. */
VECTOR_CODE bool loose_leaf_add(struct node *leaf, struct pair pair);

VECTOR_CODE void loose_leaf_settle(struct node *leaf);

#endif
