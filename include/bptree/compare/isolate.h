/* What is done with a new failure: it is repeated and shrunk, and other queries are asked. */
#ifndef BPTREE_COMPARE_ISOLATE_H
#define BPTREE_COMPARE_ISOLATE_H

#include "bptree/compare/comparison.h"

/* Whether the last run of an example, which is a query, fails again on the same tree. */
bool query_fails_again(struct comparison *comparison, struct example *example);

/* A small example of the first wrong step that leads to a wrong pair or a bad ending. */
struct example isolate_failure(struct comparison *comparison, const struct test_case *test,
                               const struct failure *failure);

/* Sets the witnesses of a failed query. Returns the other kind of query, if that fails too. */
struct example ask_witnesses(struct comparison *comparison, struct example *example);

#endif
