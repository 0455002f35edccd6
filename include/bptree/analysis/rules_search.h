/*
 * Finds the rules that pass a test. One such test is: "the exercise gives the expected trees".
 *
 * There are too many combinations of settings to try them all. Most differ only in the order in
 * which a node tries to borrow or merge, left or right: leaves have 24 such orders, and so do other
 * nodes. So an order is skipped if it would make the same choices as one that was tried.
 */
#ifndef BPTREE_ANALYSIS_RULES_SEARCH_H
#define BPTREE_ANALYSIS_RULES_SEARCH_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/tree/tree.h"

enum test_result {
    TEST_PASSED,
    TEST_FAILED,
    TEST_HOPELESS /* it would fail under every setting of this name */
};

struct rules_test {
    const void *context;
    /* Or NULL. A quick look, which rules out a shape whatever its orders of refilling. */
    bool (*admits)(const void *context, const struct shape *shape);
    /*
     * Takes its steps on an empty tree of the shape being tried, by the plain insert and delete.
     * It may start again with tree_clear, at another degree too, but leaves the observer in place.
     */
    enum test_result (*run)(const void *context, struct tree *tree);
};

enum {
    MOST_FITS = 3,
    MOST_SIZES = 4
};

/* The fewest settings come first, and among equals the preferred name. */
struct fits {
    struct shape shapes[MOST_FITS];
    size_t count;
};

/*
 * Tries all rules at the size of each of up to MOST_SIZES shapes, and prefers the name of the
 * first. A classic B-tree takes only the degree. No two fits have the same name and size.
 */
void rules_search(const struct rules_test *test, const struct shape *sizes, size_t size_count,
                  struct fits *fits);

#endif
