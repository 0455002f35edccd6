/* A trace as one HTML file. For each insert or delete, it shows the steps and then the tree. */
#ifndef BPTREE_VIEW_PAGE_H
#define BPTREE_VIEW_PAGE_H

#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/view/account.h"

enum {
    PAGE_MOST_ROWS = 1000
};

struct page {
    struct buffer html;
    uint32_t rows;
    enum trace_action action;
    struct account account; /* of the row in hand */
};

/* Opens the page with the tree as it is. The page must not move until it is released. */
void page_start(struct page *page, const struct tree *tree, enum trace_action action);

/* Makes the tree's steps add to the page. */
struct observer page_observer(struct page *page);

void page_before_row(struct page *page, struct pair row);
void page_after_row(struct page *page);

/* Closes the page, after the last row. */
void page_add_foot(struct buffer *html);

void page_release(struct page *page);

#endif
