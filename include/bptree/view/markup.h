/* Escapes text, so that HTML or LaTeX shows each character and takes none as a command. */
#ifndef BPTREE_VIEW_MARKUP_H
#define BPTREE_VIEW_MARKUP_H

#include <stddef.h>

#include "bptree/base/buffer.h"

/* Escapes text for HTML and SVG. */
void markup_add_xml(struct buffer *markup, const char *bytes, size_t count);

/* Escapes text for the typewriter font of LaTeX. A line end stays one. */
void markup_add_latex(struct buffer *latex, const char *bytes, size_t count);

#endif
