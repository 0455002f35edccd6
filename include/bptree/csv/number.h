/* Reads integers such as 007, 12.0 and "1,290". One with two meanings, as 1.000 has, is refused. */
#ifndef BPTREE_CSV_NUMBER_H
#define BPTREE_CSV_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/csv/record.h"

enum number_status {
    NUMBER_OK,
    NUMBER_TEXT,
    NUMBER_SPACED,
    NUMBER_FRACTION,
    NUMBER_AMBIGUOUS,
    NUMBER_ROUNDED,
    NUMBER_PAST_FLOAT,
    NUMBER_TOO_LARGE
};

/* The file's delimiter decides whether a comma or a point may separate thousands. */
enum number_status number_read(struct field field, char delimiter, int64_t *number);

/* Whether the field is some number, even one that would be refused. */
bool number_is_numeric(struct field field);

/* As in 1 290 832. */
bool number_has_spaced_thousands(struct field field);

/* Completes "the key 'TEXT' ..." with the cause and the cure. */
const char *number_complaint(enum number_status status);

#endif
