/*
 * A figure is a tree as somebody wrote it down, after "from" or "expect". It may break any rule, so
 * it is kept apart from `struct tree`, whose nodes could not hold it.
 */
#ifndef BPTREE_EXERCISE_FIGURE_H
#define BPTREE_EXERCISE_FIGURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/tree.h"
#include "bptree/view/keys.h"

struct figure_node {
    const int64_t *keys;
    uint32_t count;
    bool after_slash;

    /* Set by figure_link. */
    uint32_t depth;
    const struct figure_node *children; /* they stand side by side */
    uint32_t child_count;               /* 0 for a leaf */
    const int64_t *bounds[2];           /* the nearest separator on each side, or NULL */
};

struct figure {
    struct figure_node *nodes; /* level by level from the root; none for the empty tree */
    uint32_t node_count;
};

/*
 * Works out the levels, and which nodes are whose children. Where the counts do not add up, the
 * keys decide, so that a fault is laid at the right node. False if there are too many levels for a
 * tree.
 */
bool figure_link(struct figure *figure);

/* Whether the two have the same nodes, with the same keys. */
bool figure_matches(const struct figure *figure, const struct tree *tree);

/* Whether a figure that has no fault holds the tree's keys, in whichever nodes. */
bool figure_has_keys_of(const struct figure *figure, const struct tree *tree);

/* Replaces the tree's nodes with those of a figure that has no fault. False if memory runs out. */
bool figure_build(const struct figure *figure, struct tree *tree);

/* Adds it as draw_brackets would add a tree. */
void figure_add_brackets(const struct figure *figure, const struct key_name *names,
                         struct buffer *text);

#endif
