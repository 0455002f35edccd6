/*
 * Finds the rules under which an exercise's trees are all valid, and its expectations all hold.
 *
 * A name has up to 36,864 sets of settings, nearly all for the 24 times 24 orders of refilling. But
 * two orders give the same trees if they take the same step wherever a node falls short. So each
 * run notes which steps were possible there, and settles all the orders that would have chosen as
 * it did.
 */
#ifndef BPTREE_EXERCISE_RULES_SEARCH_H
#define BPTREE_EXERCISE_RULES_SEARCH_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/exercise/action.h"

enum {
    MOST_FITS = 3
};

/* No two have the same name and size. The fewest settings come first, and among equals the chosen
 * name. */
struct fits {
    struct shape shapes[MOST_FITS];
    size_t count;
};

/*
 * Tries the chosen degree, and only if nothing fits there, what else a course may mean by "order".
 * False if memory runs out.
 */
bool rules_search(struct actions actions, const struct shape *chosen, struct fits *fits);

#endif
