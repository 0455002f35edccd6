/* A diagram as SVG. */
#ifndef BPTREE_VIEW_DRAW_SVG_H
#define BPTREE_VIEW_DRAW_SVG_H

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

/* Arranges the diagram, and adds one <svg> element. */
void draw_svg(struct diagram *diagram, struct buffer *text);

#endif
