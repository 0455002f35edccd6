/* The first stage: the program runs, and creates an index of each degree. */
#ifndef BPTREE_COMPARE_START_H
#define BPTREE_COMPARE_START_H

#include "bptree/compare/comparison.h"

/* False if it creates none. The stage stays open if it refuses some, as some rules do. */
bool start_judge(struct comparison *comparison);

/* Settles it once the rules are known. */
void start_judge_refusals(struct comparison *comparison);

/* Whether a case of this degree can be run. */
bool start_allows(const struct comparison *comparison, uint32_t degree);

#endif
