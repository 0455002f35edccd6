/* A diagram as SVG. */
#ifndef BPTREE_VIEW_DRAW_SVG_H
#define BPTREE_VIEW_DRAW_SVG_H

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

/* In pixels. */
struct svg_size {
    size_t width;
    size_t height;
};

/* Arranges the diagram, and adds one <svg> element. */
struct svg_size draw_svg(struct diagram *diagram, struct buffer *text);

#endif
