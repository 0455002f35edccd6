/* Runs the program again, to find out what a failure depends on. */
#ifndef BPTREE_COMPARE_ISOLATE_H
#define BPTREE_COMPARE_ISOLATE_H

#include "bptree/compare/comparison.h"

/* The first difference in a case of the same sort as `like`: in the paths, or in some text. */
struct failure find_difference(const struct comparison *comparison, const struct test_case *test,
                               const struct failure *like);

/* Runs a case, and finds its first failure of the same sort: such a difference, or any other. */
struct failure run_and_find(struct comparison *comparison, struct test_case *test,
                            const struct failure *like, enum patience patience);

/* Asks other queries on the same index, if the failure is a wrong answer about its pairs. */
struct witnesses ask_witnesses(struct program *program, const struct test_case *test,
                               const struct failure *failure);

/* The example of a failure, with its recurrence and the queries that it needs. */
struct example repeat_failure(struct comparison *comparison, const struct test_case *test,
                              const struct failure *failure);

/*
 * For a query that failed after deletes: a case that reaches the same pairs by inserts alone, and
 * asks that query and others like it. If those fail too, the deletes are not to blame.
 */
struct test_case control_case(const struct test_case *test, const struct failure *failure);

#endif
