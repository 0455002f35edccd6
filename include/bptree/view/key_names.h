/* Writes keys as text: the numbers of an index, or the names of an exercise. */
#ifndef BPTREE_VIEW_KEY_NAMES_H
#define BPTREE_VIEW_KEY_NAMES_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/decimal.h"

/*
 * An exercise's keys have no values, and need not be numbers. Its tree holds their ranks, which
 * select from an array of these. Wherever view/ takes such `names`, NULL stands for an index,
 * whose keys are shown as they are. Both strings are UTF-8 with nothing that a terminal obeys.
 */
struct key_name {
    const char *text; /* for a cell of its own */
    const char *word; /* for a place among other words, so in double quotes if it needs them */
};

/* May write to `digits` and return that. */
const char *key_word(const struct key_name *names, int64_t key, char digits[DECIMAL_MAX_BYTES + 1]);

/* The result lasts to the end of the enclosing block. */
#define KEY_WORD(names, key) key_word((names), (key), (char[DECIMAL_MAX_BYTES + 1]){0})

/* Adds the keys with spaces between them, all in one pair of brackets. */
void keys_add_bracketed(struct buffer *text, const struct key_name *names, const int64_t *keys,
                        size_t count);

#endif
