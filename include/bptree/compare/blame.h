/* Changes show only through queries. A second query tells which of the two is at fault. */
#ifndef BPTREE_COMPARE_BLAME_H
#define BPTREE_COMPARE_BLAME_H

#include "bptree/compare/comparison.h"

/* Corrects the stage of the example's finding, and adds what the second query showed. */
void blame_assign(struct comparison *comparison, struct example *example);

#endif
