/* The LaTeX document around TikZ pictures. */
#ifndef BPTREE_VIEW_LATEX_H
#define BPTREE_VIEW_LATEX_H

#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/view/keys.h"

enum {
    /* A little less than the document's line, in TeX's points. */
    LATEX_PICTURE_POINTS = 470
};

/* The preamble loads what the alphabet of these `count` names needs. */
void latex_begin(struct buffer *latex, const struct key_name *names, size_t count);
void latex_end(struct buffer *latex);

/* Adds text so that typewriter type shows it as it is. A line end stays one. */
void latex_add_text(struct buffer *latex, const char *bytes, size_t count);

/* Adds lines of text, which stay on one page with the picture that follows. */
void latex_add_paragraph(struct buffer *latex, const struct buffer *lines);

#endif
