/* Collects the lines that were skipped or were doubtful, for notes at the end of the run. */
#ifndef BPTREE_CSV_REMARKS_H
#define BPTREE_CSV_REMARKS_H

#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/span.h"

/* Each makes one note, which names the first line that it was made about. */
enum remark {
    REMARK_SWAPPED_BY_ONE_NAME,
    REMARK_MOVED_BY_COMMENT,
    REMARK_VALUE_FIRST,
    REMARK_UNUSED_NAMES,
    REMARK_SECOND_COLUMN,
    REMARK_REPEATED_HEADING,
    REMARK_SHORT_EXPONENT,
    REMARK_DOUBTFUL_COMMENT,
    REMARK_QUOTED_ROWS,
    REMARK_ODD_WIDTH,
    REMARK_COUNT
};

struct line_tally {
    uint64_t count;
    struct location first;
    struct quote first_text;
};

void line_tally_add(struct line_tally *tally, struct location where, struct span line);

enum {
    LINES_LISTED = 10
};

/* Lines that were skipped, with a note each for the first few. */
struct skipped_lines {
    uint64_t count;
    struct error first[LINES_LISTED];
};

void skipped_lines_add(struct skipped_lines *lines, const struct error *why);

/* A zeroed one has nothing to say. */
struct remarks {
    struct skipped_lines headings;
    struct line_tally tallies[REMARK_COUNT];
    struct skipped_lines bad_rows;
};

void remarks_report(const struct remarks *remarks);

#endif
