/*
 * A figure is a tree as somebody wrote it, such as [5] / [2 3] [5 7] after "from" or "expect". It
 * may be wrong in any way, for example with too many keys in a node, so it is no `struct tree`.
 */
#ifndef BPTREE_EXERCISE_FIGURE_H
#define BPTREE_EXERCISE_FIGURE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/exercise/key_table.h"
#include "bptree/tree/tree.h"

struct figure_node {
    const int64_t *keys;
    uint32_t count;
    bool after_slash;
    uint32_t left_out; /* 0, or which [...] of the figure this is, from 1 */

    /* Set by figure_link. */
    uint32_t depth;
    const struct figure_node *children; /* they stand side by side */
    uint32_t child_count;               /* of those that are written */
    bool hides_children;                /* it is on the level above a last one of ... */
    const int64_t *bounds[2];           /* the nearest separator on each side, or NULL */
};

struct figure {
    struct figure_node *nodes; /* level by level from the root; none for the empty tree */
    uint32_t node_count;
    bool ends_in_ellipsis; /* which stands for all further levels */
    bool may_end_short;    /* its last leaf may have too few keys, as a bulk load leaves it */
};

static inline bool figure_node_is_leaf(const struct figure_node *node)
{
    return node->child_count == 0 && !node->hides_children;
}

/*
 * Works out the levels, and which nodes are whose children. Where the counts do not add up, the
 * keys decide, so that a fault is laid at the right node. False if there are too many levels for a
 * tree.
 */
bool figure_link(struct figure *figure);

/* It points to the tree's keys, so it lasts until the tree changes. Release its `nodes`. */
struct figure figure_of_tree(const struct tree *tree);

/* How many nodes, from the first, are the same in both. Here [...] is the same only as [...]. */
uint32_t figures_count_same(const struct figure *a, const struct figure *b);
bool figures_equal(const struct figure *a, const struct figure *b);

/* How many [...] it has. */
uint32_t figure_count_left_out(const struct figure *figure);

/* Whether it leaves nothing out. */
bool figure_shows_all(const struct figure *figure);

/*
 * Whether the tree has all that the figure shows. If that depends on a subtree which the tree
 * leaves out, the answer is false and tree->needed is set.
 */
bool figure_matches(const struct figure *figure, struct tree *tree);

/* Whether a figure that has no fault may hold the tree's keys, in whichever nodes. */
bool figure_may_have_keys_of(const struct figure *figure, const struct tree *tree);

/* Replaces the tree's nodes with those of a figure that has no fault. */
void figure_build(const struct figure *figure, struct tree *tree);

/* Both add it as draw_brackets would. */
void figure_node_add(const struct figure_node *node, const struct key_name *names,
                     struct buffer *text);
void figure_add_brackets(const struct figure *figure, const struct key_name *names,
                         struct buffer *text);

#endif
