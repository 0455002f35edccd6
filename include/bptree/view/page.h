/* A trace as one HTML file. For each insert or delete, it shows the steps and then the tree. */
#ifndef BPTREE_VIEW_PAGE_H
#define BPTREE_VIEW_PAGE_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/view/draw.h"
#include "bptree/view/trace.h"

enum {
    PAGE_MOST_ROWS = 1000
};

struct page {
    struct buffer html;
    uint32_t rows;

    /* Of the row in hand. */
    enum trace_action action;
    int64_t key;
    struct buffer words;
    struct trace trace;
    struct changes changes;
};

/* Opens the page with the tree as it is. The page must not move until it is released. */
void page_start(struct page *page, const struct tree *tree, enum trace_action action);

/* Makes the tree's steps add to the page. */
struct observer page_observer(struct page *page);

void page_before_row(struct page *page, struct pair row);
void page_after_row(struct page *page);

void page_release(struct page *page);

/* One picture of a page, and what stands beside it. */
struct section {
    uint32_t step;
    uint32_t midway; /* counts the pictures within the step from 1; 0 for the one after it */
    /* A title and any further lines, as a trace has them. NULL for a picture that is no step. */
    const struct buffer *words;
};

/* The parts of a page, for an exercise, whose steps are not all rows of one kind. */
void page_add_head(struct buffer *html, const struct heading *heading);
void page_add_section(struct buffer *html, struct section section, const struct tree *tree,
                      struct diagram_options picture);
void page_add_totals(struct buffer *html, const struct buffer *words);
void page_add_foot(struct buffer *html);

#endif
