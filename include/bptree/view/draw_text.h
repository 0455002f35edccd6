/* A diagram as text for a terminal. */
#ifndef BPTREE_VIEW_DRAW_TEXT_H
#define BPTREE_VIEW_DRAW_TEXT_H

#include "bptree/base/buffer.h"
#include "bptree/base/terminal.h"
#include "bptree/view/diagram.h"

/*
 * Arranges the diagram top-down if that fits the columns, or else as an indented list. A star marks
 * the search path or the nodes that changed. An exclamation mark is on the node that is about to be
 * split or refilled.
 */
void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text);

#endif
