/* Whether a run ended well and printed the right pairs, whatever text stands around them. */
#ifndef BPTREE_COMPARE_JUDGE_H
#define BPTREE_COMPARE_JUDGE_H

#include "bptree/compare/failure.h"

/* These two judge the walk's present run, which has been made. */
struct failure judge_run(const struct walk *walk);
bool range_is_right_about(const struct walk *walk, int64_t key);

#endif
