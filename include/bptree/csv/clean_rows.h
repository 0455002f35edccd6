/* The short path for the usual line. Whatever it passes up gives the same row the long way. */
#ifndef BPTREE_CSV_CLEAN_ROWS_H
#define BPTREE_CSV_CLEAN_ROWS_H

#include <stddef.h>

#include "bptree/csv/columns.h"
#include "bptree/csv/source.h"

/*
 * Takes up to `most` lines of `columns->clean_fields` plain integers, and stops before any other
 * line. A space may follow the delimiter, and any line end will do.
 */
size_t clean_rows_take(struct source *source, const struct columns *columns, struct pair *rows,
                       size_t most);

#endif
