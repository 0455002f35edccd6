/*
 * Keeps the lines above the first row, which can be judged only when that row has settled the
 * delimiter, and finds the header among them (rule 4 in row_reader.h). A top line is any line of
 * fields there: a title, the header, or a bad row.
 */
#ifndef BPTREE_CSV_TOP_LINES_H
#define BPTREE_CSV_TOP_LINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/csv/table.h"

struct top_line {
    size_t start; /* in the text of all top lines */
    size_t length;
    uint64_t line;
    char own_delimiter;
    bool is_text;      /* it is no spoiled row, and so may be the header */
    size_t text_above; /* the number of the last such top line before it, from 1; or 0 */
    bool is_repeat;    /* of a header that names the columns */
    bool is_bad_row;   /* known only when the table is */
};

struct kept_comment {
    struct buffer text;
    uint64_t line; /* 0 if there is none */
};

/* A zeroed one is empty. Comments may come by the million, so only three are kept. */
struct top_lines {
    struct buffer text;
    struct top_line *all;
    size_t count;
    size_t capacity;
    size_t last_text; /* as `text_above` is, for the line that comes next */

    struct kept_comment last_comment;
    struct kept_comment last_order_comment; /* for which line_may_give_order holds */
    struct kept_comment first_row_comment;  /* such as `#20,200` */
};

/* `delimiter` is the file's, or DELIMITER_UNKNOWN. */
void top_lines_add(struct top_lines *top_lines, struct span text, uint64_t line, char delimiter,
                   const struct wanted_columns *wanted);
void top_lines_add_comment(struct top_lines *top_lines, struct span text, uint64_t line,
                           const struct wanted_columns *wanted);
void top_lines_release(struct top_lines *top_lines);

struct span top_line_text(const struct top_lines *top_lines, const struct top_line *top_line);

/* The top line with this number, counted from 1; NULL for 0. */
static inline const struct top_line *top_line_numbered(const struct top_lines *top_lines,
                                                       size_t number)
{
    return number > 0 ? &top_lines->all[number - 1] : NULL;
}

/* The table that starts with `row`, if `last_text` is the last line of text above it, or NULL. */
struct table top_lines_table(const struct top_lines *top_lines, const struct top_line *last_text,
                             struct span row, char delimiter, const struct wanted_columns *wanted);

/* Whether the line repeats one of the last few top lines, as when files were joined. */
bool top_lines_include(const struct top_lines *top_lines, struct span line);

/* Fails if the first top line shows JSON or HTML, in which a fault of one line is beside the point.
 */
bool top_lines_check_format(const struct top_lines *top_lines, const char *file,
                            struct error *error);

/* The two kinds of title that rule 5 refuses. */
bool line_is_spoiled_row(struct span line, char delimiter);
bool line_may_give_order(struct span line);

#endif
