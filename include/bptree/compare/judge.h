/* Whether a run ended well and printed the right pairs, whatever text stands around them. */
#ifndef BPTREE_COMPARE_JUDGE_H
#define BPTREE_COMPARE_JUDGE_H

#include "bptree/compare/failure.h"

/* Judges the walk's present run, which has been made. */
struct failure judge_run(const struct walk *walk);

/* Keys that a range over all keys is wrong about. A search for them tells whether the index is. */
struct suspects {
    int64_t keys[4];
    size_t count;
    bool is_out_of_order;
};

/* For the walk's present run. Of the pairs that it lacks, only the first from `from` on is named.
 */
struct suspects range_suspects(const struct walk *walk, int64_t from);

#endif
