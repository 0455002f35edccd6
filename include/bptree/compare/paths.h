/* Finds the rules under which bptree would print the same search paths as the other program. */
#ifndef BPTREE_COMPARE_PATHS_H
#define BPTREE_COMPARE_PATHS_H

#include "bptree/compare/output.h"

/* A habit is a common mistake that no textbook's rules describe. There are three groups. */
enum habit {
    NO_HABIT,
    /* The size of a node. */
    HABIT_LARGER_NODES,
    HABIT_SMALLER_NODES,
    HABIT_LARGER_LEAVES,
    HABIT_LARGER_BRANCHES,
    /* What a search prints. */
    HABIT_PRINTS_LEAF,
    HABIT_PRINTS_ROOT_ONLY,
    HABIT_PRINTS_LONE_LEAF,
    HABIT_PRINTS_KEYS_COMPARED,
    /* How the tree is kept. Only deletes show the last two. */
    HABIT_REBUILDS,
    HABIT_REBUILDS_TO_DELETE,
    HABIT_NEVER_REFILLS,
    HABIT_COUNT
};

struct habit_words {
    const char *name; /* for scripts */
    const char *advice;
};

extern const struct habit_words habit_words[HABIT_COUNT];

/* A program has at most one habit of each group. */
struct habits {
    enum habit size;
    enum habit printing;
    enum habit upkeep;
};

static inline int habits_count(struct habits habits)
{
    return (habits.size != NO_HABIT) + (habits.printing != NO_HABIT) + (habits.upkeep != NO_HABIT);
}

/* The tree of a program that is given this degree. It may be no valid shape. */
struct shape habits_shape(struct habits habits, const struct rules *rules, uint32_t degree);

/* Takes a tree through a change of the case as such a program would. */
void habits_change(struct habits habits, struct tree *tree, const struct test_case *test,
                   const struct case_run *run);

/* Whether such a program would print the path that the search has. */
bool habits_give_path(struct habits habits, const struct path *path, const struct case_run *search);

/* Cases with only right runs, whose paths have been read. Those that only insert come first. */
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

/* Unless they fit all paths, the rules are the closest ones. */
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

/* Whether the first rules of a match, with its habits, give all the paths. */
bool paths_still_match(const struct evidence *evidence, const struct match *match);

/* The first path in a case that the rules do not give, with no habits. */
struct failure paths_find_difference(const struct test_case *test, bool only_if_found,
                                     const struct rules *rules);

#endif
