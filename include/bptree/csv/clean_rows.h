/*
 * A fast way to read the most common lines, which hold only integers. It gives the same rows as the
 * full reader, and leaves every other line to that.
 */
#ifndef BPTREE_CSV_CLEAN_ROWS_H
#define BPTREE_CSV_CLEAN_ROWS_H

#include <stddef.h>

#include "bptree/base/pair.h"
#include "bptree/base/span.h"

struct clean_form {
    size_t width;          /* the number of fields */
    size_t key_position;   /* from 0 */
    size_t value_position; /* if no field is there, the rows get no value */
    char delimiter;
};

/*
 * Takes up to `most` lines from the start of `text`, one row each, and says how many. Their
 * integers may be in quotes, a space may follow the delimiter, and any line end will do.
 * DECIMAL_PADDING bytes must be readable before the text, and as many zero bytes must follow it.
 */
size_t clean_rows_read(struct span *text, struct clean_form form, struct pair *rows, size_t most);

#endif
