/* Reads a file up to its first row, and settles the shape that every row must have. */
#ifndef BPTREE_CSV_OPENING_H
#define BPTREE_CSV_OPENING_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/csv/remarks.h"
#include "bptree/csv/row_shape.h"
#include "bptree/csv/source.h"

struct row_options {
    char delimiter; /* 0 to take it from the file */
    uint64_t skip_lines;
    struct column_choice columns;
    bool skip_bad_rows;
};

/* Leaves the source at the first good row, or at its end if the file rightly has none. */
bool opening_read(struct source *source, enum row_kind kind, const struct row_options *options,
                  struct remarks *remarks, struct row_shape *shape, struct error *error);

#endif
