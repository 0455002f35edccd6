/* A tree, or its diagram, in each of the picture formats. */
#ifndef BPTREE_VIEW_DRAW_H
#define BPTREE_VIEW_DRAW_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"

enum picture_format {
    FORMAT_TEXT,
    FORMAT_SVG,
    FORMAT_DOT,
    FORMAT_HTML, /* where a picture is SVG */
    FORMAT_BRACKETS,
    FORMAT_TIKZ
};

struct medium {
    enum picture_format format;
    struct terminal terminal; /* for text */
};

/* Adds a whole picture. If memory runs out, `text` has failed. */
void draw_tree(const struct tree *tree, struct diagram_options options, struct medium medium,
               struct buffer *text);

/* Every key, level by level from the root, as in [5] / [2 3] [5 7]. Adds no line end. */
void draw_brackets(const struct tree *tree, const struct key_name *names, struct buffer *text);

/*
 * Top-down if that fits the columns, else as an indented outline. A star marks the search path, or
 * the nodes that changed.
 */
void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text);

void draw_svg(struct diagram *diagram, struct buffer *text);
void draw_dot(const struct diagram *diagram, struct buffer *text);

/* One tikzpicture; latex.h has the document around it. */
void draw_tikz(struct diagram *diagram, struct buffer *text);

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

/* These two are of the edge that leads to the box. */
static inline bool edge_is_on_path(const struct box *box)
{
    return box->on_path && !box->by_link;
}

static inline const char *edge_stroke(const struct box *box)
{
    return edge_is_on_path(box) ? PATH_COLOUR : LINE_COLOUR;
}

static inline const char *box_stroke(const struct box *box)
{
    if (box->changed)
        return CHANGED_COLOUR;
    return box->on_path ? PATH_COLOUR : LINE_COLOUR;
}

#endif
