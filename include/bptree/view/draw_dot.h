/* A diagram in the DOT language of Graphviz. */
#ifndef BPTREE_VIEW_DRAW_DOT_H
#define BPTREE_VIEW_DRAW_DOT_H

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

void draw_dot(const struct diagram *diagram, struct buffer *text);

#endif
