/* A search or a range as a textbook counts it: the nodes that are read, and the keys found. */
#ifndef BPTREE_EXERCISE_LOOKUP_H
#define BPTREE_EXERCISE_LOOKUP_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/view/changes.h"
#include "bptree/view/trace.h"

struct lookup {
    struct range range;
    bool is_search;        /* for one key, which can be in one leaf only */
    struct trace *trace;   /* has the tree, and is told of each node */
    struct changes *marks; /* gets each node too */
    struct buffer *found;  /* gets each key, after a space */
    size_t nodes_read;
    size_t keys_found;
};

void lookup_run(struct lookup *lookup);

#endif
