/* The parts of an HTML page of trees. A page is one file, and fetches nothing. */
#ifndef BPTREE_VIEW_HTML_H
#define BPTREE_VIEW_HTML_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/view/account.h"
#include "bptree/view/heading.h"

/* Opens the page, up to and with the start of its body. `more_style` is CSS of its own. */
void html_begin(struct buffer *html, const struct heading *heading, const char *more_style);

/* The title, the rules and the legend. */
void html_add_header(struct buffer *html, const struct heading *heading);

/* The buttons that go from step to step. They need step_script. */
void html_add_step_controls(struct buffer *html);

/* Which picture of a series this is. */
struct step_number {
    size_t sheet; /* counts the solutions of a class from 1; otherwise 0 */
    uint32_t step;
    uint32_t midway; /* counts the pictures within the step from 1; 0 for the one after it */
};

/* The account's words beside its picture. */
void html_add_step(struct buffer *html, struct step_number number, const struct account *account);

void html_add_figure(struct buffer *html, const struct tree *tree, struct diagram_options picture);
void html_add_totals(struct buffer *html, const struct buffer *words);

/* Adds JavaScript, which may use what earlier scripts define. */
void html_add_script(struct buffer *html, const char *script);

void html_end(struct buffer *html);

/* All that stands before and after the steps, in a page of one series. */
void html_begin_steps(struct buffer *html, const struct heading *heading);
void html_end_steps(struct buffer *html);

#endif
