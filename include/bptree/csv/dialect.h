/* What a sample from the start of a file shows: its delimiter, and how wide its rows are. */
#ifndef BPTREE_CSV_DIALECT_H
#define BPTREE_CSV_DIALECT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/csv/record.h"

/* The delimiters that are tried, as a string. */
extern const char dialect_candidates[];

struct dialect {
    char delimiter;
    uint64_t row_widths; /* a bit for each width that a line with a number has */
};

/* `delimiter` is the user's, or 0. */
struct dialect dialect_of(struct span sample_text, char delimiter);

/* Also true if the sample held no row. */
bool dialect_fits_width(struct dialect dialect, size_t width);

/* Whether some delimiter makes the line nothing but numbers, and at least so many. */
bool dialect_finds_only_numbers(struct span line, size_t least);

/* Reads what --delimiter is given: one character, `tab` or `space`. */
bool dialect_parse_delimiter(const char *text, char *delimiter);

#endif
