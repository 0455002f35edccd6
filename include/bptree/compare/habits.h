/* A habit is a common mistake that no textbook's rules describe. Here are the paths of each. */
#ifndef BPTREE_COMPARE_HABITS_H
#define BPTREE_COMPARE_HABITS_H

#include "bptree/compare/case.h"

/* There are three groups. */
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

#endif
