/* Draws a tree as text, SVG, DOT, TikZ or brackets, and writes the title above the pictures. */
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

/* The colours that a legend may explain. */
enum legend_entry {
    LEGEND_CHANGED,
    LEGEND_KEY,
    LEGEND_PATH,
    LEGEND_TO_MEND,
    LEGEND_ENTRIES
};

/* What stands above a series of pictures. */
struct heading {
    const char *doing; /* starts the title, such as "Deleting from" */
    const struct shape *shape;
    const char *legend[LEGEND_ENTRIES]; /* what each colour means, or NULL if no picture has it */
};

/* Such as "Deleting from a B+ tree of degree 5". It needs no escaping, and has no line end. */
void heading_add_title(struct buffer *text, const struct heading *heading);

/* The title and the name of the rules, as two lines of plain text. */
void heading_add_text(struct buffer *text, const struct heading *heading);

/* A LaTeX document of TikZ pictures, while it is being written. */
struct latex {
    struct buffer *text;
    size_t small_pictures; /* whose type is too small to read on paper */
    double smallest_type;  /* of those, in points */
};

/* The preamble loads what the alphabet of these `count` names needs. `heading` may be NULL. */
struct latex latex_begin(struct buffer *text, const struct heading *heading,
                         const struct key_name *names, size_t count);

/* Adds lines of text, which stay on one page with the picture that follows. */
void latex_add_paragraph(struct latex *latex, const struct buffer *lines);

void latex_add_picture(struct latex *latex, const struct tree *tree,
                       struct diagram_options options);

/* Gives a note if any picture is too small to read. */
void latex_end(struct latex *latex);

#endif
