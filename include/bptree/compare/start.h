/* The first stage: the program runs, and creates an index of each degree. */
#ifndef BPTREE_COMPARE_START_H
#define BPTREE_COMPARE_START_H

#include "bptree/compare/comparison.h"

struct start_findings check_start(struct comparison *comparison);

#endif
