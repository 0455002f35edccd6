/*
 * Whether some valid tree has the paths that a program prints, under any convention. A path shows
 * only its own nodes. But the keys of the index are known, so it also shows how full its leaf is.
 */
#ifndef BPTREE_COMPARE_VALIDITY_H
#define BPTREE_COMPARE_VALIDITY_H

#include "bptree/compare/failure.h"

/* The first such failure in a case whose paths have been read. `inserts_only` stops at a delete. */
struct failure find_invalid_path(const struct test_case *test, bool only_if_found,
                                 bool inserts_only);

#endif
