/* The shape of a file is its delimiter, header and columns. This reads a row of that shape. */
#ifndef BPTREE_CSV_ROW_SHAPE_H
#define BPTREE_CSV_ROW_SHAPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/pair.h"
#include "bptree/csv/header.h"

enum {
    HEADINGS_REMEMBERED = 16
};

struct row_shape {
    struct wanted_columns wanted;
    struct dialect dialect;
    size_t positions[ROLE_COUNT]; /* from 0 */
    struct header header;         /* zeroed if no line is known to be the header */
    bool header_reads_as_row;     /* the names that were chosen are numbers */
    bool has_dashes_under_heading;
    bool may_end_in_dashes; /* as it began */

    /* The first row. */
    struct line_size first; /* zeroed until there is one */
    bool first_looks_grouped;

    uint64_t headings[HEADINGS_REMEMBERED]; /* fingerprints of the last few */
    size_t heading_count;
};

/* Whether neither the header's names nor --columns chose the columns. */
static inline bool row_shape_is_default(const struct row_shape *shape)
{
    return !header_selects(&shape->header) && shape->wanted.choice.count == 0;
}

static inline bool row_shape_takes_columns_in_order(const struct row_shape *shape)
{
    return shape->positions[ROLE_KEY] == 0 && shape->positions[ROLE_VALUE] == 1;
}

/* Sets the positions too. */
void row_shape_set_header(struct row_shape *shape, const struct header *header);

/* The same for lines that differ only in case, quotes and padding. */
uint64_t line_fingerprint(struct span line);

bool row_shape_has_heading(const struct row_shape *shape, struct span line);

/* Whether the header names columns, and other ones than the shape takes. */
bool row_shape_differs_from(const struct row_shape *shape, const struct header *header);

/* A wider row is a bad one. */
size_t row_shape_most_columns(const struct row_shape *shape);

bool row_shape_takes_first_columns(const struct row_shape *shape);

/*
 * Whether a row has more or fewer fields than the header, or else the first row, while some column
 * is not taken. A field that was lost or added may then have moved the others.
 */
bool row_shape_finds_odd(const struct row_shape *shape, struct line_size row);

struct row_reading {
    struct pair row;
    struct line_size size;
    bool looks_grouped;   /* its two columns could as well be one number, such as 1,290 */
    unsigned remark_bits; /* 1 << remark, for each that it deserves */
};

/* A bad row is ERROR_INPUT with no location. */
bool row_shape_read(const struct row_shape *shape, struct span line, struct row_reading *reading,
                    struct error *error);

/* Whether the columns that are taken hold numbers, if only spoiled or missing ones. */
bool row_shape_finds_numbers(const struct row_shape *shape, struct span line);

/* Whether the line has no letter, and a run of digits for each column, as `1:10` has. */
bool row_shape_finds_bare_numbers(const struct row_shape *shape, struct span line);

/* Whether a comment may be a row or a spreadsheet's error. */
bool row_shape_doubts_comment(const struct row_shape *shape, struct span comment);

/* Whether any line of the record after its first looks like a row. */
bool row_shape_finds_quoted_rows(const struct row_shape *shape, const struct record *record);

#endif
