/* An example is a case that ends with the run that fails. */
#ifndef BPTREE_COMPARE_EXAMPLE_H
#define BPTREE_COMPARE_EXAMPLE_H

#include "bptree/compare/failure.h"

enum shrinking {
    NOT_SHRUNK,
    CAME_ONCE,      /* the failure did not come again */
    NEEDS_ALL_RUNS, /* even the queries before it */
    OUT_OF_TIME,
    SHRUNK
};

/* What another query on the same tree says about the key of a failure. */
enum witness {
    WITNESS_ABSENT, /* it was not asked, or it did not end well */
    WITNESS_RIGHT,
    WITNESS_WRONG
};

/* A case up to the run that fails. A zeroed one is none. */
struct example {
    struct test_case test;
    struct failure failure;
    enum shrinking shrinking;
    enum witness whole_range; /* a range over all keys */
    enum witness search;
};

static inline struct example example_of(const struct test_case *test, const struct failure *failure)
{
    return (struct example){case_copy(test, failure->run + 1), *failure, .shrinking = NOT_SHRUNK};
}

#endif
