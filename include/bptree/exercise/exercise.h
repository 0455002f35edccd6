/*
 * A textbook exercise, worked in memory:
 *
 *     words -> script of actions -> the plain insert and delete, watched by a scene -> show
 *                                -> the same under other rules, if an answer is wrong -> verdict
 *                                -> the same beside a student's trees -> marks
 */
#ifndef BPTREE_EXERCISE_EXERCISE_H
#define BPTREE_EXERCISE_EXERCISE_H

#include <stdbool.h>

#include "bptree/exercise/marking.h"
#include "bptree/exercise/script.h"
#include "bptree/exercise/show.h"

struct exercise {
    const char *words;
    struct shape shape;
    bool has_leaf_keys; /* these two as in other_rules.h */
    uint32_t load_per_leaf;
    struct show_options show;
    struct answer answer; /* if it has a text, marks are printed in place of trees */
};

/*
 * Bad words are ERROR_USAGE, and add to neither buffer. A given tree that is not valid is
 * ERROR_INPUT, with lines in `faults` that say why. An expectation that fails, or an answer that is
 * not all right, is ERROR_VERDICT, with the verdict in `out`.
 */
bool exercise_work(const struct exercise *exercise, struct buffer *out, struct buffer *faults,
                   struct error *error);

#endif
