/*
 * A list of keys may have a second column, as -r prints it. This refuses the lists in which the
 * first of two columns may not be the keys: row labels, and numbers such as `1,000`.
 */
#ifndef BPTREE_CSV_KEY_LIST_H
#define BPTREE_CSV_KEY_LIST_H

#include <stdbool.h>

#include "bptree/csv/table.h"

/*
 * Call it for the first good row, and for later ones while it sets `*is_in_doubt`, as it does for
 * `1,290`. It fails with ERROR_INPUT and no location.
 */
bool key_list_check(const struct table *table, const struct row_cells *row, bool *is_in_doubt,
                    struct error *error);

#endif
