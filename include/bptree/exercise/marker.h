/*
 * Marks a student's trees, one at a time. Each is held against two others: the solution's, and what
 * the step makes of the student's own tree before it. A line may bring keys of its own, and so has
 * ranks of its own. That is why these trees are passed on and compared as text, in brackets.
 */
#ifndef BPTREE_EXERCISE_MARKER_H
#define BPTREE_EXERCISE_MARKER_H

#include <stdbool.h>

#include "bptree/exercise/other_rules.h"
#include "bptree/exercise/script.h"

enum mark {
    MARK_RIGHT,
    MARK_FOLLOWS,
    MARK_WRONG,
    MARK_MISSING
};

struct marker;

/* NULL if memory runs out. `keys` are those of the exercise. */
struct marker *marker_create(const struct key_table *keys, const struct chosen_rules *chosen);
void marker_release(struct marker *marker);

/*
 * `next` is the step that goes on from this tree, or NULL. For a wrong tree, indented lines are
 * added to `reason`, which has failed if any memory ran out.
 */
enum mark marker_judge(struct marker *marker, struct span written, const struct tree *solution,
                       const struct action *next, struct buffer *reason);

#endif
