/* Collects the lines that were skipped, for notes at the end of the run. */
#ifndef BPTREE_CSV_REMARKS_H
#define BPTREE_CSV_REMARKS_H

#include <stdint.h>

#include "bptree/base/error.h"

enum {
    LINES_LISTED = 10
};

/* Each of the first few gets a note of its own. */
struct skipped_lines {
    uint64_t count;
    struct error first[LINES_LISTED];
};

void skipped_lines_add(struct skipped_lines *lines, const struct error *why);

/* A zeroed one has nothing to say. */
struct remarks {
    struct skipped_lines titles;
    struct skipped_lines bad_rows;
};

void remarks_report(const struct remarks *remarks);

#endif
