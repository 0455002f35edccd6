/* Applies an exercise's actions to a tree. A search or a range counts the nodes that it reads. */
#ifndef BPTREE_EXERCISE_ACTION_H
#define BPTREE_EXERCISE_ACTION_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/exercise/figure.h"
#include "bptree/exercise/words.h"
#include "bptree/view/trace.h"

/* An insert of many keys as one step, by bulk loading. */
struct load {
    uint32_t per_leaf; /* 0 for any other action */
    size_t key_count;
    size_t repeats; /* keys that were written again, and are not among those */
};

/* One thing that an exercise asks for, such as "insert 7" or "expect [5 7]". */
struct action {
    enum verb verb;
    const int64_t *keys;  /* one, a range's two, or those of a load in order */
    struct figure figure; /* of "from" and "expect" */
    struct load load;
};

static inline size_t verb_key_count(enum verb verb)
{
    if (verb_takes_tree(verb))
        return 0;
    return verb == VERB_RANGE ? 2 : 1;
}

/* The actions from `first` up to `end`. */
struct actions {
    const struct action *first;
    const struct action *end;
};

/*
 * Makes the change that the action asks for, if any, by the plain insert and delete. The
 * tree after a "from" must be valid.
 */
void action_apply(const struct action *action, struct tree *tree);

/*
 * Stops at the first expectation that fails, or action that needs a left-out subtree, as
 * tree->needed then shows. Returns that action, or else actions.end.
 */
const struct action *actions_apply(struct actions actions, struct tree *tree);

/* A search or a range, with the nodes that it reads and the keys that it finds. */
struct lookup {
    struct tree *tree;
    enum verb verb;
    const int64_t *keys; /* a search's one, or a range's two */

    /* All three are NULL if nobody watches. */
    struct trace *trace;    /* is told of each node */
    struct node_set *marks; /* gets each node too */
    struct buffer *found;   /* gets each key, after a space */

    /* Set by lookup_run. */
    struct range range;
    size_t nodes_read;
    size_t keys_found;
};

/* It stops at a subtree that is left out; see tree_knows. */
void lookup_run(struct lookup *lookup);

#endif
