/* Tells whether a line is the first row, and finds the delimiter by it (rule 3 in row_reader.h). */
#ifndef BPTREE_CSV_FIRST_ROW_H
#define BPTREE_CSV_FIRST_ROW_H

#include <stdbool.h>

#include "bptree/csv/table.h"

/* `table` has a meaning only if the line is a row. */
bool first_row_try(const struct top_lines *above, struct span line, struct table *table);

/* For a file that has no row: the table that `line` comes nearest to starting. */
struct table first_row_nearest(const struct top_lines *above, const struct top_line *line);

#endif
