/* The options under which an exercise would hold, for when it does not under the chosen ones. */
#ifndef BPTREE_EXERCISE_OTHER_RULES_H
#define BPTREE_EXERCISE_OTHER_RULES_H

#include <stdbool.h>

#include "bptree/exercise/action.h"
#include "bptree/exercise/rules_search.h"

/* What the options of -x ask for. */
struct chosen_rules {
    struct shape shape;
    bool has_leaf_keys;     /* the size of a leaf was given, even if it is the usual one */
    uint32_t load_per_leaf; /* or 0 */
};

/*
 * Finds rules under which all the trees are valid and all expectations hold. Tries the chosen size,
 * and only if nothing fits there, what else a course may mean by "order". False if memory runs out.
 */
bool other_rules_find(struct actions actions, const struct chosen_rules *chosen, struct fits *fits);

/* If there are fits, adds the title, and for each the options to give in place of the chosen. */
void other_rules_add(const char *title, const struct fits *fits, const struct chosen_rules *chosen,
                     struct buffer *text);

#endif
