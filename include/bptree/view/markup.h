/* Text written so that a markup language shows it as it is, and obeys none of it. */
#ifndef BPTREE_VIEW_MARKUP_H
#define BPTREE_VIEW_MARKUP_H

#include <stddef.h>

#include "bptree/base/buffer.h"

/* For HTML and SVG. */
void markup_add_xml(struct buffer *markup, const char *bytes, size_t count);

/* For typewriter type. A line end stays one. */
void markup_add_latex(struct buffer *latex, const char *bytes, size_t count);

#endif
