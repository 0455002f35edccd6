/* A search or a range as a textbook counts it: the nodes that are read, and the keys found. */
#ifndef BPTREE_EXERCISE_LOOKUP_H
#define BPTREE_EXERCISE_LOOKUP_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/exercise/words.h"
#include "bptree/view/changes.h"
#include "bptree/view/trace.h"

struct lookup {
    struct tree *tree;
    enum verb verb;
    const int64_t *keys; /* a search's one, or a range's two */

    /* All three are NULL if nobody watches. */
    struct trace *trace;   /* is told of each node */
    struct changes *marks; /* gets each node too */
    struct buffer *found;  /* gets each key, after a space */

    /* Set by lookup_run. */
    struct range range;
    size_t nodes_read;
    size_t keys_found;
};

/* It stops at a subtree that is left out; see tree_knows. */
void lookup_run(struct lookup *lookup);

#endif
