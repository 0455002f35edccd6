/* Draws a tree as text, SVG, DOT, TikZ or brackets. */
#ifndef BPTREE_VIEW_DRAW_H
#define BPTREE_VIEW_DRAW_H

#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/base/terminal.h"
#include "bptree/tree/rules.h"
#include "bptree/view/diagram.h"

enum picture_format {
    FORMAT_TEXT,
    FORMAT_SVG,
    FORMAT_DOT,
    FORMAT_HTML, /* where a picture is SVG */
    FORMAT_BRACKETS,
    FORMAT_TIKZ /* for an index; an exercise puts its document together with struct latex */
};

struct medium {
    enum picture_format format;
    struct terminal terminal; /* for text */
};

/* Adds a picture that is a whole file. */
void draw_tree(const struct tree *tree, struct diagram_options options, struct medium medium,
               struct buffer *text);

/* Every key, level by level from the root, as in [5] / [2 3] [5 7]. Adds no line end. */
void draw_brackets(const struct tree *tree, const struct key_name *names, struct buffer *text);

#endif
