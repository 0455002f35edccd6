/* The colours of a picture, which all formats share. */
#ifndef BPTREE_VIEW_COLOURS_H
#define BPTREE_VIEW_COLOURS_H

#include <stdbool.h>

#include "bptree/view/diagram.h"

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
#define LEAF_FILL "#e3f5e6"
#define BRANCH_FILL "#e1eefc"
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
    return box->is_leaf ? LEAF_FILL : BRANCH_FILL;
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
