/*
 * Reads the opening of a file, which is all the lines up to its first row, and finds the delimiter,
 * the header and the columns. A "heading" is a line of text there, such as a title or the header.
 */
#ifndef BPTREE_CSV_OPENING_H
#define BPTREE_CSV_OPENING_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/csv/advice.h"
#include "bptree/csv/remarks.h"
#include "bptree/csv/row_shape.h"
#include "bptree/csv/source.h"

struct row_options {
    char delimiter; /* 0 to take it from the file */
    uint64_t skip_lines;
    struct column_choice columns;
    bool skip_bad_rows;
};

/* Leaves the source at the first good row, or at its end if the file rightly has none. */
bool opening_read(struct source *source, enum row_kind kind, const struct row_options *options,
                  struct remarks *remarks, struct row_shape *shape, struct error *error);

struct header_line {
    struct header header;
    struct location place;
    bool is_aside; /* a comment, or a line with a label: it may not be meant as the header */
};

/* The lines above the rows that may be their header. A zeroed one knows of no line. */
struct header_search {
    struct header_line heading;
    struct header_line comment;
    struct header_line split_otherwise; /* a list of names with another delimiter than the rows */
    struct header_line passed_over;     /* the likeliest line that gets a note if not chosen */
    struct location value_first;        /* the first line that has the word `value` before `key` */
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

/* Adds an option that may help to the error about a bad first row, which has its location. */
void advise_on_first_row(const struct row_shape *shape, struct span line, struct error *error);

#endif
