/* Where a diagram's boxes go, from left to right. No two boxes or forks in a row can overlap. */
#ifndef BPTREE_VIEW_DIAGRAM_LAYOUT_H
#define BPTREE_VIEW_DIAGRAM_LAYOUT_H

#include <stddef.h>

#include "bptree/view/diagram.h"

/* Sets each box's x from its width, at least `gap` apart, and returns the width of the whole. */
size_t diagram_arrange(struct diagram *diagram, size_t gap);

/* The columns that the lines from a box to its children take, both ends included. */
struct fork {
    size_t left;
    size_t right;
};

struct fork diagram_fork(const struct diagram *diagram, size_t parent);

/* The box that a leaf's arrow leads to, or NULL. None leads into or past a left-out subtree. */
const struct box *diagram_next_leaf(const struct diagram *diagram, const struct box *box);

#endif
