/*
 * The functions that write a diagram in each format, and the escaping and colours that they share.
 * All but draw_dot first choose the position of each box, and store it in the diagram.
 */
#ifndef BPTREE_VIEW_FORMATS_H
#define BPTREE_VIEW_FORMATS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/base/terminal.h"
#include "bptree/view/diagram.h"

/*
 * Top-down if that fits the columns, else as an indented outline. A star marks the search path, or
 * the nodes that changed, and an exclamation mark the one that is about to be mended.
 */
void draw_text(struct diagram *diagram, struct terminal terminal, struct buffer *text);

void draw_svg(struct diagram *diagram, struct buffer *text);
void draw_dot(const struct diagram *diagram, struct buffer *text);

/* One tikzpicture. Returns the size of its type on the page of latex.c's document, in points. */
double draw_tikz(struct diagram *diagram, struct buffer *text);

/* Escapes text for HTML and SVG. */
void markup_add_xml(struct buffer *markup, const char *bytes, size_t count);

/* Escapes text for the typewriter font of LaTeX. A line end stays one. */
void markup_add_latex(struct buffer *latex, const char *bytes, size_t count);

/* Boxes are opaque, and all else is a middle tone, so the page may be light or dark. */
#define INK "#1f2328"
#define FAINT_INK "#57606a"
#define LINE_COLOUR "#7d8590"
#define PATH_COLOUR "#e0690c"
#define PATH_FILL "#fff0d6"
#define CHANGED_COLOUR "#a550e6"
#define CHANGED_FILL "#f0dcff"
#define MEND_COLOUR "#e5383b"
#define MEND_FILL "#ffd0d0"
#define FOUND_FILL "#ffc46b"
#define GAP_FILL "#eef0f2"

/* A pasted tikzpicture can count on no colours but xcolor's own. */
#define TIKZ_PATH_FILL "orange!15"
#define TIKZ_CHANGED_FILL "violet!15"
#define TIKZ_MEND_FILL "red!25"
#define TIKZ_FOUND_FILL "orange!50"

static inline const char *box_fill(const struct box *box)
{
    static const char *const fills[] = {
        [BOX_ON_PATH] = PATH_FILL, [BOX_CHANGED] = CHANGED_FILL, [BOX_TO_MEND] = MEND_FILL};
    if (box->mark != BOX_PLAIN)
        return fills[box->mark];
    if (box_is_stand_in(box))
        return GAP_FILL;
    return box->is_leaf ? "#e3f5e6" : "#e1eefc";
}

/* These two are of the edge that leads to the box. */
static inline bool edge_is_on_path(const struct box *box)
{
    return box->mark == BOX_ON_PATH && !box->by_link;
}

static inline const char *edge_stroke(const struct box *box)
{
    return edge_is_on_path(box) ? PATH_COLOUR : LINE_COLOUR;
}

static inline const char *box_stroke(const struct box *box)
{
    static const char *const strokes[] = {[BOX_PLAIN] = LINE_COLOUR,
                                          [BOX_ON_PATH] = PATH_COLOUR,
                                          [BOX_CHANGED] = CHANGED_COLOUR,
                                          [BOX_TO_MEND] = MEND_COLOUR};
    return strokes[box->mark];
}

#endif
