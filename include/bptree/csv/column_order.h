/* Refuses a file whose titles, comments or header leave a doubt about which column is which. */
#ifndef BPTREE_CSV_COLUMN_ORDER_H
#define BPTREE_CSV_COLUMN_ORDER_H

#include <stdbool.h>

#include "bptree/csv/top_lines.h"

bool column_order_check(const struct top_lines *top_lines, const struct table *table,
                        const char *file, struct error *error);

#endif
