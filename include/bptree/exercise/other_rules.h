/* When an exercise fails with the chosen options, finds options with which it would succeed. */
#ifndef BPTREE_EXERCISE_OTHER_RULES_H
#define BPTREE_EXERCISE_OTHER_RULES_H

#include "bptree/analysis/rules_search.h"
#include "bptree/exercise/exercise.h"

/*
 * Finds rules under which all the trees are valid and all expectations hold. It tries the chosen
 * degree first. If nothing fits there, it tries what else a course may mean by "order".
 */
struct fits other_rules_find(struct actions actions, const struct exercise *chosen);

/* If there are fits, adds the title, and for each the options to give in place of the chosen. */
void other_rules_add(const char *title, const struct fits *fits, const struct exercise *chosen,
                     struct buffer *text);

#endif
