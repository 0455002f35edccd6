/* The last stage: thousands of keys, in a deep tree and in a wide one. */
#ifndef BPTREE_COMPARE_LARGE_H
#define BPTREE_COMPARE_LARGE_H

#include "bptree/compare/comparison.h"

struct large_findings check_large(struct comparison *comparison);

#endif
