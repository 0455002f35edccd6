/*
 * A precondition is an assertion, with its reason: assert(count > 0 && "a leaf is never empty").
 *
 * `assert` is checked in every build. Use `debug_assert` in code that runs for each row or node.
 * It is checked only where the tests run with sanitizers or coverage, and by the fuzzers.
 */
#ifndef BPTREE_BASE_ASSERTIONS_H
#define BPTREE_BASE_ASSERTIONS_H

#include <assert.h>

#ifdef DEBUG_ASSERTIONS
#define debug_assert(condition) assert(condition)
#else
#define debug_assert(condition) ((void)(0 && (condition)))
#endif

#endif
