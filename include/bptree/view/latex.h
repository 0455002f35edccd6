/* The LaTeX document around TikZ pictures. */
#ifndef BPTREE_VIEW_LATEX_H
#define BPTREE_VIEW_LATEX_H

#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/view/diagram.h"
#include "bptree/view/heading.h"

/* A LaTeX document of TikZ pictures, while it is being written. */
struct latex {
    struct buffer *text;
    size_t small_pictures; /* whose type is too small to read on paper */
    double smallest_type;  /* of those, in points */
};

/* The preamble loads what the alphabet of these `count` names needs. */
struct latex latex_begin(struct buffer *text, const struct key_name *names, size_t count);

void latex_add_heading(struct latex *latex, const struct heading *heading);

/* Adds lines of text, which stay on one page with the picture that follows. */
void latex_add_paragraph(struct latex *latex, const struct buffer *lines);

void latex_add_picture(struct latex *latex, const struct tree *tree,
                       struct diagram_options options);

/* Gives a note if any picture is too small to read. */
void latex_end(struct latex *latex);

#endif
