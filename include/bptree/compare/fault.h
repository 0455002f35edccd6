/* What every stage does with a fault that it has found. */
#ifndef BPTREE_COMPARE_FAULT_H
#define BPTREE_COMPARE_FAULT_H

#include "bptree/compare/comparison.h"

/* Finds a wrong pair or a bad ending. */
struct fault_finder finder_of_contents(struct comparison *comparison);

/* The case as an example, shrunk as far as the options and the time allow. */
struct example fault_isolate(struct comparison *comparison, const struct test_case *test,
                             const struct finding *finding, struct fault_finder finder);

/* Makes the stage wrong, and saves its report. Takes the example over. */
void fault_keep(struct comparison *comparison, enum stage stage, struct example example);

#endif
