/* The lines that stand around rows and can be known by their look alone. */
#ifndef BPTREE_CSV_LINE_KIND_H
#define BPTREE_CSV_LINE_KIND_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/span.h"

enum line_kind {
    LINE_FIELDS, /* none of the others: a row, a title or a header */
    LINE_EMPTY,  /* blank, bare separators, or a Markdown fence */
    LINE_COMMENT,
    LINE_RULE,   /* with corners, or drawn */
    LINE_DASHES, /* a rule or a row of missing numbers, as its place decides */
    LINE_FOOTER,
    LINE_DECLARATION
};

enum line_kind line_kind_of(struct span line, char delimiter);

/* For LINE_DASHES: whether a stroke is longer than a mark for a missing number would be. */
bool line_has_long_stroke(struct span line);

/* Whether the line is a footer such as `(3 rows)` or `3 rows in set`. */
bool line_read_footer(struct span line, uint64_t *row_count);

/* The character that a spreadsheet's `sep=;` names, or 0. */
char line_declared_delimiter(struct span line);

/* Whether a comment starts like a cell: #20, or a spreadsheet's error such as #NV or ########. */
bool line_starts_like_cell(struct span line);

bool line_starts_json(struct span line);

#endif
