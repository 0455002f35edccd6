/*
 * Which line above the rows is their header: the last heading that names the columns, or else the
 * last comment. A heading is any other line of text there: a title, the header, a row of units.
 */
#ifndef BPTREE_CSV_HEADER_SEARCH_H
#define BPTREE_CSV_HEADER_SEARCH_H

#include <stdbool.h>

#include "bptree/csv/remarks.h"
#include "bptree/csv/row_shape.h"

struct header_line {
    struct header header;
    struct location place;
    bool is_aside; /* a comment, or a line with a label: it may not be meant as the header */
};

/* A zeroed one knows of no line. */
struct header_search {
    struct header_line heading;
    struct header_line comment;
    struct header_line
        split_otherwise;            /* a heading that is a list, but not as the rows are split */
    struct header_line passed_over; /* the surest of those that get a note unless they are chosen */
    struct location value_first;    /* the first line that has the word `value` before `key` */
};

/* Both set the shape's header and positions from the lines so far. */
void header_search_add_heading(struct header_search *search, struct span line,
                               struct header_line heading, struct row_shape *shape);
void header_search_add_comment(struct header_search *search, struct span line,
                               struct location where, struct row_shape *shape);

/* Fails if the header does not say which columns are meant, in rows like the first, good or bad. */
bool header_search_check(const struct header_search *search, const struct row_shape *shape,
                         struct line_size first_row, bool is_good, struct error *error);

/* Once the first row is known, says where the choice rests on little. */
void header_search_remark(const struct header_search *search, const struct row_shape *shape,
                          struct span first_row, struct remarks *remarks);

#endif
