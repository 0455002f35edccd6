/* Reads a file or pipe record by record. UTF-16 becomes UTF-8, and binary files are refused. */
#ifndef BPTREE_CSV_SOURCE_H
#define BPTREE_CSV_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/file.h"
#include "bptree/base/unicode.h"
#include "bptree/csv/record.h"

enum {
    SOURCE_LONGEST_LINE = 1 << 20
};

struct source {
    struct file file;
    enum encoding encoding;
    char *storage;
    size_t room;     /* for text. One raw block of UTF-16 fits after it. */
    const char *at;  /* the text that has not been used yet */
    const char *end; /* zero bytes follow, enough for decimal_scan */
    bool exhausted;  /* nothing comes after `end` */
    uint64_t line;   /* the number of the one that starts at `at` */
    uint64_t size;   /* of the file, or 0 for a pipe */
    uint64_t bytes_read;
};

/* `name` is "-" for standard input. Close the source whatever the result. */
bool source_open(struct source *source, const char *name, struct error *error);
void source_close(struct source *source);

/*
 * Both show unused text and leave it unused. Either may move it, which ends the life of earlier
 * spans. The first shows more than `bytes`, or all. `*found` is false at the end of the input.
 */
bool source_look_ahead(struct source *source, size_t bytes, struct span *text, struct error *error);
bool source_peek(struct source *source, char delimiter, struct record *record, bool *found,
                 struct error *error);

static inline void source_pass(struct source *source, const struct record *record)
{
    source->at = record->next;
    source->line += record->line_count;
}

static inline struct location source_here(const struct source *source)
{
    return (struct location){source->file.name, source->line};
}

/* For the line at hand, when it is no row: each fails if the cause lies in its bytes. */
bool source_require_text(const struct source *source, char delimiter, struct span line,
                         struct error *error);
bool source_require_one_encoding(const struct source *source, struct span line,
                                 struct error *error);

#endif
