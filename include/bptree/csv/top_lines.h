/*
 * Keeps the lines above the first row: titles, the header, bad rows and comments. They can be
 * judged only when that row has settled the delimiter.
 */
#ifndef BPTREE_CSV_TOP_LINES_H
#define BPTREE_CSV_TOP_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/memory.h"
#include "bptree/csv/columns.h"

enum top_kind {
    TOP_TEXT,    /* it may be the header */
    TOP_SPOILED, /* a title at best, such as `5,x` */
    TOP_BAD_ROW, /* one that --skip-bad-rows has skipped */
    TOP_COMMENT
};

struct top_line {
    struct span text;
    struct location where;
    enum top_kind kind;
    char own_delimiter;
    const struct top_line *text_above; /* the last TOP_TEXT before it, or NULL */
    struct top_line *next;
};

/* Comments may come by the million, so only those that matter are kept. */
struct top_lines {
    struct wanted_columns wanted;
    char delimiter; /* from --delimiter or `sep=`, or DELIMITER_UNKNOWN */

    struct arena arena;
    size_t bytes;
    size_t count; /* without the comments */
    struct top_line *first;
    struct top_line *last;
    const struct top_line *last_text;
    const struct top_line *last_comment; /* NULL if that has no column's name */
    const struct top_line *row_comment;  /* the first such as `#20,200` */
};

void top_lines_add(struct top_lines *lines, struct span text, struct location where);
void top_lines_add_comment(struct top_lines *lines, struct span text, struct location where);

/* Whether the text repeats a title or the header, as when files were joined. */
bool top_lines_include(const struct top_lines *lines, struct span text);

/* If the first line shows JSON or HTML, this replaces the error about some other line. */
void top_lines_blame_format(const struct top_lines *lines, struct error *error);

bool line_is_spoiled_row(struct span line, char delimiter);

#endif
