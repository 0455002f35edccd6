/*
 * Divides a student's answer into the part for each step. The start of a line decides:
 *
 *     line   = label | aside | any other text, which goes on with the part before it
 *     label  = number [words] | words
 *     number = "2." | "2)" | "(2)" | "2:" | "Step 2" | "2" before a tree or words
 *     words  = those of a step, such as "insert 34"
 *     aside  = "Name:" | "Seed:" | "Rules:" | "from:" | "search 5:" | "range 1 9:"
 *
 * A part runs from its label to the next label or aside. If a step has two, the last counts, unless
 * it says less: words alone never replace a tree. In an answer with no label, each line with a tree
 * is the next step's part. passage.h reads what stands in a part.
 */
#ifndef BPTREE_QUIZ_ANSWER_H
#define BPTREE_QUIZ_ANSWER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/exercise/script.h"
#include "bptree/quiz/passage.h"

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

/*
 * Gives each of the `count` steps its part, which may be empty. False if the answer has no labels,
 * and more lines with a tree than there are steps.
 */
bool answer_divide(const struct answer *answer, struct passage_reader *reader,
                   const struct action *const *steps, size_t count, struct span *parts);

#endif
