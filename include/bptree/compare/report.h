/* The report for people: the stages' lines, each fault, and the files that repeat it. */
#ifndef BPTREE_COMPARE_REPORT_H
#define BPTREE_COMPARE_REPORT_H

#include "bptree/compare/comparison.h"

/* Judges the findings so far, and keeps their report in the folder and in `output`. */
void report_update(struct comparison *comparison, bool has_new_fault);

#endif
