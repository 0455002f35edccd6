/* Reads the words of an exercise, such as "insert 5 7 delete 5", into a list of actions. */
#ifndef BPTREE_EXERCISE_SCRIPT_H
#define BPTREE_EXERCISE_SCRIPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/exercise/figure.h"
#include "bptree/exercise/key_table.h"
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

/* Both return false if memory runs out. The tree after any "from" must be valid. */

/* Makes the change that the action asks for, if any, by the plain insert and delete. */
bool action_apply(const struct action *action, struct tree *tree);

/*
 * Stops at the first expectation that fails, or action that needs a left-out subtree, as
 * tree->needed then shows. `*stop` is that action, or else actions.end.
 */
bool actions_apply(struct actions actions, struct tree *tree, const struct action **stop);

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

enum {
    EXERCISE_MOST_BYTES = 1 << 20,
    EXERCISE_MOST_STEPS = 1000,
    /* Enough for one to start from, and then one more before and after each step. */
    EXERCISE_MOST_TREES = 2 * EXERCISE_MOST_STEPS + 1,
    /* In a valid tree each node has a key, unless the tree is empty. */
    EXERCISE_MOST_NODES = EXERCISE_MOST_KEYS + EXERCISE_MOST_TREES
};

/* Too large for a stack: it has room for the largest exercise, so nothing in it ever moves. */
struct script {
    struct action actions[EXERCISE_MOST_STEPS + EXERCISE_MOST_TREES];
    size_t step_count;
    size_t tree_count;
    struct figure_node nodes[EXERCISE_MOST_NODES];
    size_t node_count;
    struct key_table keys;
    uint32_t load_per_leaf;
};

/*
 * Fills a zeroed script. Unless `load_per_leaf` is 0, the keys before the first verb are a bulk
 * load. Release its keys whatever the result.
 */
bool script_read(struct script *script, const char *text, uint32_t load_per_leaf,
                 struct error *error);

/*
 * Empties the script, and reads a student's tree as an "expect", with no notes. None of its words
 * is taken for a verb. `more_words`, unless NULL, are read after it, so that all keys share ranks.
 */
bool script_read_answer(struct script *script, const struct script *exercise, const char *tree,
                        const char *more_words, struct error *error);

static inline struct actions script_actions(const struct script *script)
{
    return (struct actions){script->actions,
                            script->actions + script->step_count + script->tree_count};
}

#endif
