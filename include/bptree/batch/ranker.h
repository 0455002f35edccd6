/* node_rank for the tuned code: without branches, and with vectors where the processor has them. */
#ifndef BPTREE_BATCH_RANKER_H
#define BPTREE_BATCH_RANKER_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/node.h"

/* Marks a function that may be called only if ranker_fastest is not the portable one. */
#if defined(__x86_64__)
#define VECTOR_CODE __attribute__((target("avx2")))
#else
#define VECTOR_CODE
#endif

enum {
    RANKED_TOGETHER = 32
};

/* Every ranker gives the answers of node_rank. A node holds at least one key. */
struct ranker {
    uint32_t (*one)(const struct node *node, int64_t key);
    /* ranks[i] is the rank of rows[i].key in nodes[i], for 1 to RANKED_TOGETHER of them. */
    void (*each)(struct node *const *nodes, const struct pair *rows, size_t count, uint32_t *ranks);
};

extern const struct ranker ranker_portable;

/* AVX2 or NEON where this processor has it, else the portable one. */
const struct ranker *ranker_fastest(void);

#endif
