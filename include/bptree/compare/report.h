/* The report of each fault, and the files with which it can be repeated. */
#ifndef BPTREE_COMPARE_REPORT_H
#define BPTREE_COMPARE_REPORT_H

#include "bptree/compare/comparison.h"

/* Puts the report of a stage's example into a folder of the stage's name. */
void report_save_fault(struct comparison *comparison, enum stage stage);

/* Prints the first fault's report, which moves to the top of the folder, and the last words. */
void report_finish(struct comparison *comparison);

/* Adds both outputs side by side. The walk is at the run of the finding. */
void columns_add(const struct walk *walk, const struct finding *finding, const struct style *style,
                 struct span ours, struct buffer *text);

/* Adds bptree's last step, if there is a row, and a picture that marks the way to `key`. */
void last_step_add(const struct test_case *test, const struct rules *rules, int64_t key,
                   const char *folder, struct buffer *text);

#endif
