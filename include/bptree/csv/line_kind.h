/* Recognises lines without data (rule 2 in row_reader.h), and files of other formats. */
#ifndef BPTREE_CSV_LINE_KIND_H
#define BPTREE_CSV_LINE_KIND_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/span.h"

enum line_kind {
    LINE_FIELDS, /* none of the others: a row, a title or a header */
    LINE_FILLER, /* blank, bare delimiters, a code fence, or a rule such as +----+ */
    LINE_DASHES, /* such as `| - | - |`: a rule right under a header, and else missing numbers */
    LINE_COMMENT,
    LINE_FOOTER,
    LINE_DECLARATION /* sep=; */
};

enum line_kind line_kind_of(struct span line, char delimiter);

/* Whether the line is a footer such as `(3 rows)` or `3 rows in set`. */
bool line_read_footer(struct span line, uint64_t *row_count);

/* The character that a spreadsheet's `sep=;` names, or 0. */
char line_declared_delimiter(struct span line);

/* Without its # signs, and the spaces around it. */
struct span comment_text(struct span comment);

/* Whether it has a control character other than the delimiter, and so is no text. */
bool line_is_binary(struct span line, char delimiter);

/* Whether it starts as JSON, HTML, XML or PDF does. */
bool line_is_markup(struct span line);

#endif
