/* Reads the words of an exercise, such as "insert 5 7 delete 5", into a list of actions. */
#ifndef BPTREE_EXERCISE_SCRIPT_H
#define BPTREE_EXERCISE_SCRIPT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/exercise/action.h"
#include "bptree/exercise/key_table.h"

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

static inline struct actions script_actions(const struct script *script)
{
    return (struct actions){script->actions,
                            script->actions + script->step_count + script->tree_count};
}

#endif
