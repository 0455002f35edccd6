/* Refuses a file whose titles, comments or header leave a doubt about which column is which. */
#ifndef BPTREE_CSV_COLUMN_ORDER_H
#define BPTREE_CSV_COLUMN_ORDER_H

#include <stdbool.h>

#include "bptree/csv/table.h"

/* For one of the lines, other than a header with names. */
bool column_order_check(const struct top_lines *lines, const struct table *table,
                        const struct top_line *line, struct error *error);

#endif
