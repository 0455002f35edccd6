/* Finds the dialect of a file from its first lines: the delimiter, and the number of columns. */
#ifndef BPTREE_CSV_DIALECT_H
#define BPTREE_CSV_DIALECT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/csv/delimiter.h"
#include "bptree/csv/source.h"

/* The most titles and headers above the rows. It ends an endless stream of text. */
enum {
    MOST_HEADINGS = 10000
};

struct dialect {
    char delimiter;
    uint64_t row_widths; /* a bit for each width that a line with a number has */
    size_t row_count;    /* of those lines */
    size_t first_fields; /* of the first of them, with its empty last ones */
    bool is_spaced;      /* in that row a space follows a comma or semicolon that delimits */
    bool has_header;     /* the line above the first of them has a name for each column */
};

/*
 * Judges by the text that comes next, and leaves it unused. However many titles and comments stand
 * before the rows, it looks that far ahead. `delimiter` is the user's, or 0.
 */
bool dialect_read(struct source *source, char delimiter, struct dialect *dialect,
                  struct error *error);

/* Whether some row has just that width, or at least it. Both are true if the sample held no row. */
bool dialect_fits_width(struct dialect dialect, size_t width);
bool dialect_reaches_width(struct dialect dialect, size_t width);

/* Whether a line has a cell for each column, be it one that the rows leave empty. */
static inline bool dialect_fits_size(struct dialect dialect, struct line_size size)
{
    return dialect_fits_width(dialect, size.width) || size.fields == dialect.first_fields;
}

/* Whether some delimiter makes the line nothing but numbers, and at least so many. */
bool dialect_finds_only_numbers(struct span line, size_t least);

static inline bool dialect_finds_spacing(struct span line, char delimiter)
{
    return is_one_of(delimiter, ",;") && span_contains(line, (const char[]){delimiter, ' ', '\0'});
}

const char *dialect_name_delimiter(char delimiter);

#define dialect_parse_delimiter delimiter_parse

#endif
