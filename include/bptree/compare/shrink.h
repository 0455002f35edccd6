/* Makes an example smaller for as long as it fails in the same way. */
#ifndef BPTREE_COMPARE_SHRINK_H
#define BPTREE_COMPARE_SHRINK_H

#include "bptree/compare/comparison.h"

/* The first difference in a case of the same sort as `like`: in the paths, or in some text. */
struct failure find_difference(const struct comparison *comparison, const struct test_case *test,
                               const struct failure *like);

/* Runs a case, and finds its first failure of the same sort: such a difference, or any other. */
struct failure run_and_find(struct comparison *comparison, struct test_case *test,
                            const struct failure *like, enum patience patience);

/* Makes an example smaller while it fails alike, as far as the options and the time allow. */
void shrink(struct comparison *comparison, struct example *example);

#endif
