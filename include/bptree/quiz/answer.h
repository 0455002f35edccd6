/* A student's answer as plain text, with what it says of its writer and its quiz. */
#ifndef BPTREE_QUIZ_ANSWER_H
#define BPTREE_QUIZ_ANSWER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/exercise/key_table.h"
#include "bptree/tree/rules.h"

struct answer {
    struct buffer text;
    /* What follows "Name:", "Seed:" and "Rules:". Each is empty if the answer does not say. */
    struct span name, seed, rules;
    bool has_two_seeds;
};

/* `keys` are those of the exercise, or NULL if they are known to be integers. */
void answer_read(struct answer *answer, struct span text, const struct key_table *keys);
void answer_release(struct answer *answer);

/* False if the answer names no seed, or two. */
bool answer_seed(const struct answer *answer, uint64_t *seed);

/* Whether the line "Rules:", as quiz_add_rules writes it, is that of another shape. */
bool answer_has_other_rules(const struct answer *answer, const struct shape *shape);

#endif
