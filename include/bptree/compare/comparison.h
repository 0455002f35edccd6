/* All that the stages of one check share. */
#ifndef BPTREE_COMPARE_COMPARISON_H
#define BPTREE_COMPARE_COMPARISON_H

#include "bptree/compare/findings.h"
#include "bptree/compare/program.h"

struct comparison {
    const struct compare_options *options;
    struct error *error;
    struct file_path folder;
    struct program program;
    uint64_t began_ms;
    uint64_t shrinking_ms;

    struct findings findings;

    /* In the order in which they ran. Only their right runs are left. */
    struct test_case *cases;
    size_t case_count;
    size_t case_capacity;

    /* The best guesses so far. */
    struct print_style style;
    struct match match;
    bool doubts_deletes; /* they are wrong, so the paths after them have no say */

    /* As of the latest report_update. */
    struct buffer fault_reports[STAGE_COUNT];
    struct buffer output; /* what is printed at the end or at an interrupt, and a zero byte */
    bool agrees;
    bool passes;
};

#endif
