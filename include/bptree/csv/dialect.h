/* Which character separates a file's fields. One holds for the whole file. */
#ifndef BPTREE_CSV_DIALECT_H
#define BPTREE_CSV_DIALECT_H

#include <stdbool.h>

#include "bptree/csv/record.h"

/* Judges by the first lines of `text`. */
char dialect_delimiter(struct span text);

/* Reads what --delimiter is given: one character, `tab` or `space`. */
bool dialect_parse_delimiter(const char *text, char *delimiter);

/* Whether the line is a spreadsheet's `sep=;`. */
bool dialect_is_declaration(struct span line);

/* Whether a leading line is data: it has a number for a field, or is all numbers in any dialect. */
bool dialect_is_data(struct span line, char delimiter);

#endif
