/*
 * A list of keys may have a second column, as -r prints it. This refuses the lists in which the
 * first of two columns may not be the keys: `1,000`, row labels, and a title such as `2024 stock`.
 */
#ifndef BPTREE_CSV_KEY_LIST_H
#define BPTREE_CSV_KEY_LIST_H

#include <stdbool.h>

#include "bptree/csv/top_lines.h"

/* What the rows so far could also be. A later row decides. */
enum key_doubt {
    KEYS_CERTAIN,
    KEYS_MAY_BE_GROUPED, /* `1,290` may be one number */
    KEYS_MAY_BE_TITLE    /* the first row has words between spaces */
};

/* Both fail with ERROR_INPUT and no location. Call the second for later rows while doubt lasts. */
bool key_list_check_first(const struct top_lines *top_lines, const struct table *table,
                          const struct row_cells *row, enum key_doubt *doubt, struct error *error);
bool key_list_check_next(const struct row_cells *row, enum key_doubt *doubt, struct error *error);

#endif
