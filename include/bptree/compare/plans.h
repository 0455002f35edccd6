/* Makes the cases that a seed stands for. */
#ifndef BPTREE_COMPARE_PLANS_H
#define BPTREE_COMPARE_PLANS_H

#include "bptree/compare/case.h"
#include "bptree/compare/compare.h"

enum {
    GREATEST_PLANNED_DEGREE = 9, /* except for the large cases */
    LARGE_CASES = 2
};

/* Cases run in this order, so that each round can tell the next one more of the program's rules. */
enum round {
    ROUND_INSERTS,
    ROUND_SOME_DELETES,
    ROUND_EVERY_DELETE, /* each kind of step that a delete can take, and a look at its result */
    ROUND_COUNT
};

/* Cases count from 0. */
uint32_t plan_degree(uint64_t number);
enum round plan_round(uint64_t number);

/* `expected` is a guess at the shape of the program's tree, on which the deletes are chosen. */
struct test_case plan_case(const struct compare_options *options, uint64_t number,
                           struct shape expected, struct error *error);
struct test_case plan_large_case(uint64_t seed, uint64_t number, uint32_t degree, bool deletes,
                                 struct error *error);

/* About the fewest rows whose deletes show those kinds of step, and queries for their result. */
struct test_case plan_small_case(uint32_t degree, struct shape expected, kind_set kinds,
                                 struct error *error);

#endif
