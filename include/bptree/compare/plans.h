/* Makes the cases that a seed stands for. */
#ifndef BPTREE_COMPARE_PLANS_H
#define BPTREE_COMPARE_PLANS_H

#include "bptree/compare/case.h"
#include "bptree/compare/choices.h"
#include "bptree/compare/compare.h"

enum {
    GREATEST_PLANNED_DEGREE = 9, /* except for the large cases */
    LARGE_CASES = 2
};

/* Cases run in the order of their plans, since each tells the next more of the program's rules. */
enum plan {
    PLAN_SAMPLE,   /* a little of each command, at a degree that the table of choices lacks */
    PLAN_GROWTH,   /* only inserts, with the table's questions at each height */
    PLAN_REFILLS,  /* each kind of step that a delete can take */
    PLAN_DECLINE,  /* deletes down to no keys, with the table's questions at each height */
    PLAN_ONE_LEAF, /* it never splits, so it empties the index even if merges are wrong */
    PLAN_COUNT
};

/* Cases count from 0. */
uint32_t degree_of_case(uint64_t number);
enum plan plan_of_case(uint64_t number);

/* What all the cases of a check are made from. */
struct planner {
    const struct compare_options *options;
    struct questions searches[2]; /* on trees from inserts alone, and after deletes */
    struct questions ranges[2];
    struct error *error;
};

/* `degrees` has a bit for each degree that the program takes. */
void planner_start(struct planner *planner, const struct compare_options *options, uint32_t degrees,
                   struct error *error);

/*
 * `expected` is a guess at the shape of the program's tree. A case of PLAN_REFILLS leaves out the
 * kinds of step that are `done`.
 */
struct test_case plan_case(const struct planner *planner, uint64_t number, struct shape expected,
                           kind_set done);
struct test_case plan_large_case(const struct compare_options *options, uint64_t number,
                                 uint32_t degree, bool deletes, struct error *error);

/* About the fewest rows whose deletes show those kinds of step, and queries for their result. */
struct test_case plan_small_case(uint32_t degree, struct shape expected, kind_set kinds,
                                 struct error *error);

#endif
