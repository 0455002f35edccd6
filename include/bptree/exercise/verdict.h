/* What is said of a given tree that is not valid, and of an expected one that did not come. */
#ifndef BPTREE_EXERCISE_VERDICT_H
#define BPTREE_EXERCISE_VERDICT_H

#include <stdbool.h>

#include "bptree/exercise/other_rules.h"
#include "bptree/exercise/script.h"

/* Both add whole lines to `text`, which has failed if any memory ran out. */

/* Tells of each tree after "from" that is not valid, and returns whether they all are. */
bool verdict_on_given(const struct script *script, const struct chosen_rules *chosen,
                      struct buffer *text);

/* `tree` is as it stands at the expectation `failed`, and is used up. */
void verdict_on_expected(const struct script *script, const struct chosen_rules *chosen,
                         const struct action *failed, struct tree *tree, struct buffer *text);

#endif
