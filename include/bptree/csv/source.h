/* Reads the text of a file or pipe record by record, and counts its lines. */
#ifndef BPTREE_CSV_SOURCE_H
#define BPTREE_CSV_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/text_file.h"
#include "bptree/csv/record.h"

enum {
    SOURCE_LONGEST_LINE = 1 << 20
};

struct source {
    struct text_file input;
    char *storage;
    struct span unread; /* DECIMAL_PADDING bytes may be read before it, and as many zeros follow */
    uint64_t line;      /* the number of the first unread line */
};

/* `name` is "-" for standard input. Close the source whatever the result. */
bool source_open(struct source *source, const char *name, struct error *error);
void source_close(struct source *source);

/*
 * Shows the next record, and leaves it unread. `*found` is false at the end of the input. The text
 * may move, which ends the life of all earlier spans.
 */
bool source_peek(struct source *source, char delimiter, struct record *record, bool *found,
                 struct error *error);

static inline void source_pass(struct source *source, const struct record *record)
{
    source->unread.begin = record->next;
    source->line += record->line_count;
}

/* Passes the empty lines that come next, as far as they are in memory. */
static inline void source_pass_empty_lines(struct source *source)
{
    while (span_take(&source->unread, "\n") || span_take(&source->unread, "\r\n"))
        source->line++;
}

static inline struct location source_here(const struct source *source)
{
    return (struct location){source->input.file.name, source->line};
}

/* The one error for workbooks, JSON and all other files that are not CSV. Always false. */
bool refuse_other_format(struct location where, struct span line, struct error *error);

#endif
