/* A diagram as TikZ, for LaTeX. */
#ifndef BPTREE_VIEW_DRAW_TIKZ_H
#define BPTREE_VIEW_DRAW_TIKZ_H

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

/*
 * Arranges the diagram, and adds one tikzpicture. Returns the size of its type on the page of
 * latex.h's document, in points.
 */
double draw_tikz(struct diagram *diagram, struct buffer *text);

#endif
