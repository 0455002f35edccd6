/* --quiz: invents an exercise. Its steps split a leaf and a non-leaf node, borrow, and merge. */
#ifndef BPTREE_EXERCISE_QUIZ_H
#define BPTREE_EXERCISE_QUIZ_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/tree/rules.h"

enum {
    /* The greatest degree, and the most keys in a leaf: more is too much to draw by hand. */
    QUIZ_MOST_SIZE = 9
};

/*
 * Adds the words of the question, as a string. Teachers keep a seed in place of its question, so
 * the same shape and seed must give the same words on every system and in every release.
 */
bool quiz_set(const struct shape *shape, uint64_t seed, struct buffer *words, struct error *error);

#endif
