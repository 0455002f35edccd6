/*
 * The HTML page around the sheets or solutions of a quiz. Each is an <article> with an id such as
 * sheet-12. A screen shows the one that is chosen, and paper has them all.
 */
#ifndef BPTREE_QUIZ_SHEET_PAGE_H
#define BPTREE_QUIZ_SHEET_PAGE_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/view/heading.h"

void sheet_page_begin(struct buffer *html, const struct heading *heading, size_t count,
                      bool as_solution);
void sheet_page_end(struct buffer *html, bool as_solution);

#endif
