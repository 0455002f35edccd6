/*
 * The table of choices from which the queries are derived: the kind of tree, and the places of the
 * keys in it. A fault may need two things at once, such as "END is a separator" and "three levels".
 * To try all combinations would take thousands of runs, so this finds a few dozen in which each
 * two choices come together. That is known as pairwise testing.
 */
#ifndef BPTREE_COMPARE_CHOICES_H
#define BPTREE_COMPARE_CHOICES_H

#include "bptree/tree/tree.h"

/* Where a number lies in a tree that has keys. */
enum key_place {
    PLACE_PRESENT, /* and no separator */
    PLACE_SEPARATOR,
    PLACE_IN_LEAF, /* it is absent, as in the next three */
    PLACE_BETWEEN_LEAVES,
    PLACE_BELOW,
    PLACE_ABOVE,
    PLACE_OF_START /* only for END: it is the same number */
};

enum key_place place_of(const struct tree *tree, int64_t number);

/* Which number is taken for START, of those that have the right place. */
enum spot {
    SPOT_ANY,
    SPOT_FIRST,
    SPOT_LAST,
    SPOT_BY_ROOT /* the nearest to the root's first key, where two subtrees meet */
};

/* The choices for one query. A search has only a START, which is its key. */
struct question {
    enum key_place start;
    enum key_place end;
    enum spot spot;
    bool is_wide; /* END is the last number that has its place, and not the first after START */
    uint32_t degree;
    uint32_t height; /* 1, 2 or 3 */
};

enum {
    WIDE_DEGREE = 6, /* stands for 5 to 9; it is even, so all rules take it */
    MOST_QUESTIONS = 64
};

struct questions {
    struct question list[MOST_QUESTIONS];
    size_t count;
};

/* A set of degrees has a bit for each. */
static inline bool has_degree(uint32_t degrees, uint32_t degree)
{
    return (degrees >> degree & 1) != 0;
}

/*
 * The questions for -s or -r, at those of the degrees 3, 4 and WIDE_DEGREE that are among
 * `degrees`. No seed has a say. "After deletes" is a choice too, so there each other choice has to
 * come only once, and each height once at each degree.
 */
struct questions choices_cover(bool searches, bool after_deletes, uint32_t degrees);

#endif
