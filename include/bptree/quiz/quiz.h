/*
 * --quiz: invents an exercise from a seed. Its steps split a leaf and a non-leaf node, borrow, and
 * merge. Teachers keep a seed in place of its question, so the same shape and seed must give the
 * same quiz on every system and in every release.
 */
#ifndef BPTREE_QUIZ_QUIZ_H
#define BPTREE_QUIZ_QUIZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/exercise/script.h"

enum {
    /* The greatest degree, and the most keys in a leaf: more is too much to draw by hand. */
    QUIZ_MOST_SIZE = 9,
    QUIZ_MOST_SHEETS = 500,
    QUIZ_MOST_KEY = 99,
    QUIZ_MOST_STEPS = 20
};

struct quiz {
    uint64_t seed;
    uint8_t start[QUIZ_MOST_KEY]; /* inserted in this order, they make the tree to start from */
    size_t start_count;
    struct quiz_step {
        uint8_t key;
        bool deletes;
    } steps[QUIZ_MOST_STEPS];
    size_t step_count;
};

/* One quiz, or those of a class, in the order of their seeds. */
struct quiz_set {
    struct shape shape;
    struct quiz *quizzes;
    size_t count;
};

/*
 * If `sheets` is 0, chooses the quiz of `seed` alone. Otherwise it chooses so many quizzes of equal
 * worth. They are those of the first seeds from `seed` on that have as many steps as its quiz, and
 * never come back to an earlier tree, which a student could just copy. Release the set whatever the
 * result.
 */
bool quiz_set_choose(struct quiz_set *set, const struct shape *shape, uint64_t seed,
                     uint32_t sheets, struct error *error);
void quiz_set_release(struct quiz_set *set);

/* Gives the script one "from" and the steps. It must be zeroed, or have been filled before. */
void quiz_fill_script(const struct quiz_set *set, size_t index, struct script *script);

/* Adds words that -x can read, as in "from [1 2 3] insert 4 5 delete 1", with no line end. */
void quiz_add_words(const struct quiz_set *set, size_t index, struct buffer *words);

/* Adds what follows "Rules: " in a saved answer, as in "clrs (degree 4)". */
void quiz_add_rules(const struct shape *shape, struct buffer *text);

#endif
