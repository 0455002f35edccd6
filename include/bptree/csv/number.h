/* Integers as people and spreadsheets write them. Only a spelling with one meaning is taken. */
#ifndef BPTREE_CSV_NUMBER_H
#define BPTREE_CSV_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/csv/record.h"

enum number_status {
    NUMBER_OK,
    NUMBER_SHORT_EXPONENT, /* read too, though 1e+05 may be exact or rounded */
    NUMBER_EMPTY,
    NUMBER_TEXT,
    NUMBER_SPACED,
    NUMBER_FRACTION,
    NUMBER_AMBIGUOUS,
    NUMBER_ROUNDED,
    NUMBER_PAST_FLOAT,
    NUMBER_TOO_LARGE
};

enum number_status number_read(struct field field, char delimiter, int64_t *number);

/* Whether the field is some number, even one that would be refused. */
bool number_is_numeric(struct field field);

/* 3 for 1,290,832, 1 for a number with no thousands separator, and 0 for any other field. */
size_t number_count_groups(struct field field, char delimiter);

/* As in 1 290 832. */
bool number_has_spaced_thousands(struct field field);

/* Completes "the key 'TEXT' ...". */
const char *number_complaint(enum number_status status);

#endif
