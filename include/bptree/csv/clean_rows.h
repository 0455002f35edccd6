/* The short path for the usual line. Whatever it takes gives the same row the long way. */
#ifndef BPTREE_CSV_CLEAN_ROWS_H
#define BPTREE_CSV_CLEAN_ROWS_H

#include <stddef.h>

#include "bptree/csv/row_shape.h"
#include "bptree/csv/source.h"

/*
 * Takes up to `most` lines of `shape->first.width` plain integers, and stops before any other line.
 * They may be in quotes, a space may follow the delimiter, and any line end will do.
 */
size_t clean_rows_take(struct source *source, const struct row_shape *shape, struct pair *rows,
                       size_t most);

#endif
