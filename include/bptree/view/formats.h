/* A diagram in each of the picture formats. Those that lay it out set its boxes' places. */
#ifndef BPTREE_VIEW_FORMATS_H
#define BPTREE_VIEW_FORMATS_H

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

/*
 * Top-down if that fits the columns, else as an indented outline. A star marks the search path, or
 * the nodes that changed, and an exclamation mark the one that is about to be mended.
 */
void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text);

void draw_svg(struct diagram *diagram, struct buffer *text);
void draw_dot(const struct diagram *diagram, struct buffer *text);

/* One tikzpicture. Returns the size of its type on the page of latex.h's document, in points. */
double draw_tikz(struct diagram *diagram, struct buffer *text);

#endif
