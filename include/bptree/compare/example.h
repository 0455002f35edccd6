/* An example is a case that ends with the run that fails. */
#ifndef BPTREE_COMPARE_EXAMPLE_H
#define BPTREE_COMPARE_EXAMPLE_H

#include "bptree/compare/failure.h"

enum shrinking {
    NOT_SHRUNK,
    OUT_OF_TIME,
    SHRUNK
};

/* What it took to make a failure come again, on a new index. */
enum recurrence {
    RECURS, /* just the changes before it; or this was not tried */
    RECURS_AFTER_SEARCHES,
    RECURS_AFTER_RANGES,
    CAME_ONCE
};

/* A zeroed one is none. */
struct example {
    struct test_case test;
    struct failure failure;
    enum recurrence recurrence;
    enum shrinking shrinking;
};

/* The queries before the failure are skipped. */
struct example example_of(const struct test_case *test, const struct failure *failure);

#endif
