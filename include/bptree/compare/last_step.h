/* Shows what bptree does with the last row of a case, and saves its index and its trace. */
#ifndef BPTREE_COMPARE_LAST_STEP_H
#define BPTREE_COMPARE_LAST_STEP_H

#include "bptree/compare/printed.h"

/* The picture marks the way to `key`. A case with no rows adds nothing. */
void last_step_add(const struct test_case *test, const struct rules *rules, int64_t key,
                   const char *folder, struct buffer *text);

#endif
