/* A diagram in each of the picture formats. */
#ifndef BPTREE_VIEW_DRAW_H
#define BPTREE_VIEW_DRAW_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

/* Top-down if that fits the columns, else as an indented outline. A star marks the search path. */
void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text);

void draw_svg(struct diagram *diagram, struct buffer *text);
void draw_dot(const struct diagram *diagram, struct buffer *text);

/* Boxes are opaque, and all else is a middle tone, so the page may be light or dark. */
#define INK "#1f2328"
#define FAINT_INK "#57606a"
#define LINE_COLOUR "#7d8590"
#define PATH_COLOUR "#e0690c"
#define PATH_FILL "#fff0d6"
#define CHANGED_COLOUR "#a550e6"
#define CHANGED_FILL "#f0dcff"
#define FOUND_FILL "#ffc46b"
#define GAP_FILL "#eef0f2"

static inline const char *box_fill(const struct box *box)
{
    if (box->changed)
        return CHANGED_FILL;
    if (box->on_path)
        return PATH_FILL;
    if (box->cell_count == 0)
        return GAP_FILL;
    return box->is_leaf ? "#e3f5e6" : "#e1eefc";
}

/* Of the edge that leads to the box. */
static inline const char *edge_stroke(const struct box *box)
{
    return box->on_path ? PATH_COLOUR : LINE_COLOUR;
}

static inline const char *box_stroke(const struct box *box)
{
    return box->changed ? CHANGED_COLOUR : edge_stroke(box);
}

#endif
