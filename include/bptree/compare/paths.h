/* Finds the rules under which bptree would print the same search paths as the other program. */
#ifndef BPTREE_COMPARE_PATHS_H
#define BPTREE_COMPARE_PATHS_H

#include "bptree/compare/failure.h"
#include "bptree/compare/habits.h"

/* Cases with only right runs, whose paths have been read. */
struct evidence {
    const struct test_case *cases;
    size_t count;
    bool only_if_found;           /* a search for an absent key prints no path */
    const struct rules *required; /* the only ones to try, or NULL */
};

enum extent_of_fit {
    FITS_NOTHING,
    FITS_INSERTS,
    FITS_ALL
};

/* If none fit, the rules are the required ones, or else the default. */
struct match {
    enum extent_of_fit fit;
    struct rules rules[RULES_COUNT]; /* several names may fit alike */
    size_t count;                    /* at least 1 */
    struct habits habits;
};

/* The valid shape that comes nearest to the program's tree, when it is given this degree. */
struct shape match_shape(const struct match *match, uint32_t degree);

/* With `inserts_only`, the paths after deletes have no say. */
struct match paths_match(const struct evidence *evidence, bool inserts_only);

/* Whether the first rules of a match, with its habits, still give the paths that they fitted. */
bool paths_still_match(const struct evidence *evidence, const struct match *match);

/* The first path in a case that the rules do not give, with no habits. */
struct failure paths_find_difference(const struct test_case *test, bool only_if_found,
                                     const struct rules *rules);

#endif
