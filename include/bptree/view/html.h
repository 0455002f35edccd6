/* The parts of an HTML page of trees. A page is one file, and fetches nothing. */
#ifndef BPTREE_VIEW_HTML_H
#define BPTREE_VIEW_HTML_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/view/account.h"
#include "bptree/view/heading.h"

/* Opens the page, up to and with the start of its body. */
void html_begin(struct buffer *html, const struct heading *heading);

/* The title, the rules and the legend. */
void html_add_header(struct buffer *html, const struct heading *heading);

/* The buttons that go from step to step, for html_end. */
void html_add_step_controls(struct buffer *html);

/* Which picture of a series this is. */
struct step_number {
    uint32_t step;
    uint32_t midway; /* counts the pictures within the step from 1; 0 for the one after it */
};

/* The account's words beside its picture. */
void html_add_step(struct buffer *html, struct step_number number, const struct account *account);

void html_add_figure(struct buffer *html, const struct tree *tree, struct diagram_options picture);
void html_add_totals(struct buffer *html, const struct buffer *words);

void html_end(struct buffer *html);

#endif
