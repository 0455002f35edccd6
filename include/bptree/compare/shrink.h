/* Makes a case smaller for as long as it still shows the same fault. */
#ifndef BPTREE_COMPARE_SHRINK_H
#define BPTREE_COMPARE_SHRINK_H

#include "bptree/compare/program.h"

/* What is known about the size of an example. */
enum smallness {
    NOT_SHRUNK,
    NOT_REPEATED, /* the fault did not come again */
    OUT_OF_TIME,
    NO_SINGLE_ROW_SPARE,
    NO_ROWS_SPARE,   /* nor any two */
    SPARE_IF_EMPTIED /* with fewer it fails alike, but that may be the empty index's own fault */
};

/* A case up to the run that shows a fault. */
struct example {
    struct test_case test;
    struct finding finding;
    enum smallness smallness;
};

struct example example_of(const struct test_case *test, const struct finding *finding);

/* Runs a case, and finds its first fault of some sort. */
struct fault_finder {
    struct finding (*find)(void *context, struct test_case *test, hurry_set hurry);
    void *context;
};

/* `rules` are a guess at the program's. No attempt starts unless it is likely to end in time. */
void shrink(struct example *example, struct fault_finder finder, const struct rules *rules,
            uint64_t allowed_ms);

#endif
