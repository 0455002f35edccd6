/*
 * -x: works a textbook exercise in memory. The user's words are read into a list of actions
 * (script.h), and these are applied to a tree. Then the tree after each action is printed (show.h),
 * unless a tree after "from" or "expect" is wrong (diagnosis.h).
 */
#ifndef BPTREE_EXERCISE_EXERCISE_H
#define BPTREE_EXERCISE_EXERCISE_H

#include <stdbool.h>

#include "bptree/exercise/script.h"
#include "bptree/exercise/show.h"

struct exercise {
    const char *words;
    struct shape shape;
    bool has_leaf_keys;     /* the size of a leaf was given, even if it is the usual one */
    uint32_t load_per_leaf; /* or 0 */
    struct show_options show;
};

/*
 * Reads the words, and makes sure that the exercise can be worked to its end. If not, the result
 * is NULL, for one of three reasons:
 *  - Bad words are ERROR_USAGE, and add to neither buffer.
 *  - A given tree that is not valid is ERROR_INPUT, with lines in `faults` that say why.
 *  - An expectation that fails is ERROR_WRONG_ANSWER, with the diagnosis in `out`.
 */
struct script *exercise_prepare(const struct exercise *exercise, struct buffer *out,
                                struct buffer *faults, struct error *error);
void exercise_release(struct script *script);

/* Prepares the exercise, and adds its steps to `out`. */
bool exercise_work(const struct exercise *exercise, struct buffer *out, struct buffer *faults,
                   struct error *error);

#endif
