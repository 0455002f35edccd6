/* The last stage: thousands of keys, in a deep tree and in a wide one. */
#ifndef BPTREE_COMPARE_LARGE_H
#define BPTREE_COMPARE_LARGE_H

#include "bptree/compare/comparison.h"

void large_judge(struct comparison *comparison);

#endif
