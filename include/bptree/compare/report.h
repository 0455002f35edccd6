/* The report of each fault, and the files with which it can be repeated. */
#ifndef BPTREE_COMPARE_REPORT_H
#define BPTREE_COMPARE_REPORT_H

#include "bptree/compare/comparison.h"

/* Puts the report of a stage's example into a folder of the stage's name. */
void report_save_fault(struct comparison *comparison, enum stage stage);

/* Prints the first fault's report, which moves to the top of the folder, and the last words. */
void report_finish(struct comparison *comparison);

#endif
