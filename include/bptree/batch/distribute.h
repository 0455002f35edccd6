/* Sorts rows by the subtree that they belong to, keeping their order within each. */
#ifndef BPTREE_BATCH_DISTRIBUTE_H
#define BPTREE_BATCH_DISTRIBUTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/batch/subtrees.h"

enum {
    DISTRIBUTION_MOST_SUBTREES = 8192
};

/* A zeroed one is ready for use. */
struct distribution {
    struct pair *rows;
    uint32_t *origins; /* where each of `rows` stood before */
    uint16_t *targets; /* the subtree of each row, in the rows' first order */
    size_t capacity;
    int64_t fences[DISTRIBUTION_MOST_SUBTREES];
    /* Subtree i has the rows from starts[i] up to starts[i + 1]. */
    uint32_t starts[DISTRIBUTION_MOST_SUBTREES + 1];
};

/* Takes fewer than 2^32 rows, and a cut of at most DISTRIBUTION_MOST_SUBTREES. */
bool distribute(struct distribution *distribution, const struct subtrees *cut,
                const struct pair *rows, size_t count, struct error *error);
void distribution_release(struct distribution *distribution);

#endif
