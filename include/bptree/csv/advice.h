/*
 * Adds cures to the error about a bad row. Whoever follows one gets the right rows or another
 * message, and loses no line that may be data.
 */
#ifndef BPTREE_CSV_ADVICE_H
#define BPTREE_CSV_ADVICE_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/csv/table.h"

#define KEYS_ALONE_ADVICE "for a tree of keys alone, try bptree -x DEGREE KEY..."

/* A bad row that is the first row, or stands above it. An option may help with such a one. */
struct top_row {
    struct span line;
    struct span below; /* the text that follows it, or some of that */
    bool file_has_row;
};

/* Both need an error that has its location. */
void advise_on_top_row(const struct table *table, struct top_row row, struct error *error);
void advise_on_row(const struct table *table, struct span line, struct error *error);

/* Adds ` --columns K,V`, or ` --columns K`, for these positions from 0. Always false. */
bool advise_columns(const struct table *table, const size_t *positions, struct error *error);

#endif
