/* Splits text into records and fields. A record is one line, or more if quotes hold a line end. */
#ifndef BPTREE_CSV_RECORD_H
#define BPTREE_CSV_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/span.h"

/* Delimiters that stand for more than their character. */
enum {
    /* Not known yet. A quote may then open a field after any of the usual delimiters. */
    DELIMITER_UNKNOWN = 0,
    /* Any run of spaces and tabs. */
    DELIMITER_BLANKS = ' ',
    /* A bar, typed or drawn. */
    DELIMITER_BAR = '|',
    /* Bars, of which those that start and end a line are the table's borders. */
    DELIMITER_BORDERED = '\r',
    /* No fields and no quotes: a record is exactly one line. */
    DELIMITER_NONE = '\n'
};

/* The length of the bar that `text` starts with, or 0. */
size_t bar_length(struct span text);

/* Whether the line starts and ends with a bar. */
bool line_has_borders(struct span line);

struct record {
    struct span text; /* without a byte-order mark, a final Ctrl-Z or the line end */
    const char *next;
    uint64_t line_count;
};

/* The record at the start of `text`. False if it may go on past the end, unless `is_all`. */
bool record_find(struct span text, bool is_all, char delimiter, struct record *record);

struct field {
    struct span text; /* trimmed, and without its quotes */
    bool quoted;
};

/* `1,10,,` has four fields, and its width is two. */
struct line_size {
    size_t fields;
    size_t width; /* up to the last field that is not empty */
};

static inline void line_size_add(struct line_size *size, struct field field)
{
    size->fields++;
    if (span_length(field.text) > 0)
        size->width = size->fields;
}

struct splitter {
    struct span rest;
    char delimiter;
    const char *const *spellings; /* of the delimiter, or NULL if it is just its byte */
    bool finished;
    bool met_open_quote; /* one that nothing closed; such a field is taken as plain text */
};

struct splitter splitter_of(struct span record, char delimiter);
bool splitter_next(struct splitter *splitter, struct field *field);

#endif
