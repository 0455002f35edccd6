/* The cases that a seed stands for. Each is made from a plan, and the plans come round again. */
#ifndef BPTREE_COMPARE_PLANS_H
#define BPTREE_COMPARE_PLANS_H

#include "bptree/compare/case.h"

enum {
    USUAL_CASES = 15,
    GREATEST_PLANNED_DEGREE = 9, /* but for the large cases */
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

struct case_order {
    uint64_t seed;
    uint64_t number;
    bool is_large;
    bool no_deletes;
    uint32_t degree;
    struct shape expected; /* of the program's tree, on which the deletes are chosen */
};

struct test_case plan_case(const struct case_order *order, struct error *error);

/* About the fewest rows whose deletes show those kinds of step, and queries for their result. */
struct test_case plan_small_case(struct shape shape, kind_set kinds, struct error *error);

#endif
