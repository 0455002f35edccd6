/* Reads a file up to its first row, and judges the lines above that (rule 5 in row_reader.h). */
#ifndef BPTREE_CSV_OPENING_H
#define BPTREE_CSV_OPENING_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/csv/remarks.h"
#include "bptree/csv/source.h"
#include "bptree/csv/table.h"

struct row_options {
    char delimiter; /* DELIMITER_UNKNOWN to take it from the file */
    uint64_t skip_lines;
    struct column_choice columns;
    bool skip_bad_rows;
};

struct opening {
    struct source *source;
    struct remarks *remarks;
    bool skip_bad_rows;

    struct top_lines top_lines;
    struct table table;
    uint64_t first_row_line; /* 0 if the file has no row */
    uint64_t bad_rows;       /* that were skipped above it */
};

/*
 * Leaves the source at the first row, or at its end if the file rightly has none. Release the arena
 * of the top lines whatever the result.
 */
bool opening_read(struct opening *opening, struct source *source, enum row_kind kind,
                  const struct row_options *options, struct remarks *remarks, struct error *error);

#endif
