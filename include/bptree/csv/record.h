/* Lines and fields of delimited text. A record is a line, or several if quotes span them. */
#ifndef BPTREE_CSV_RECORD_H
#define BPTREE_CSV_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"

struct span {
    const char *begin;
    const char *end;
};

static inline size_t span_length(struct span span)
{
    return (size_t)(span.end - span.begin);
}

static inline struct quote quote_span(struct span span)
{
    return quote_bytes(span.begin, span_length(span));
}

bool span_starts_with(struct span span, const char *prefix);

/* Without the spaces, tabs and no-break spaces around it. */
struct span span_trim(struct span span);

enum {
    /* As a delimiter, any run of spaces and tabs. */
    DELIMITER_BLANKS = ' ',
    /* No fields and no quotes: a record is exactly one line. */
    DELIMITER_NONE = '\n'
};

struct record {
    struct span text; /* without a byte-order mark, a final Ctrl-Z or the line end */
    const char *next;
    uint64_t line_count;
};

/* The record at the start of `text`. False if it may go on past the end, unless `is_all`. */
bool record_find(struct span text, bool is_all, char delimiter, struct record *record);

bool record_is_comment(struct span text);

/* Blank, bare separators, a comment, or a Markdown fence or rule. */
bool record_is_filler(struct span text);

struct field {
    struct span text; /* trimmed, and without its quotes */
    bool quoted;
};

struct splitter {
    struct span rest;
    char delimiter;
    bool finished;
    bool met_open_quote; /* one that nothing closed; such a field is taken as plain text */
};

struct splitter splitter_of(struct span record, char delimiter);
bool splitter_next(struct splitter *splitter, struct field *field);

#endif
