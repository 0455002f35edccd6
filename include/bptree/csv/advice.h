/*
 * The options that may cure a bad first row. Advice that is followed leads to the right rows or to
 * another message, and never drops a line that may be data.
 */
#ifndef BPTREE_CSV_ADVICE_H
#define BPTREE_CSV_ADVICE_H

#include "bptree/csv/row_shape.h"

#define KEYS_ALONE_ADVICE "for a tree of keys alone, try bptree -x DEGREE KEY..."

/* Adds to the error, which has its location. */
void advise_on_first_row(const struct row_shape *shape, struct span line, struct error *error);

#endif
