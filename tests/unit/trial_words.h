/* Seeded exercises under drawn rules, and their trees in brackets. */
#ifndef TESTS_TRIAL_WORDS_H
#define TESTS_TRIAL_WORDS_H

#include "unit.h"

#include <inttypes.h>

#include "bptree/exercise/exercise.h"
#include "bptree/tree/rules_text.h"
#include "bptree/tree/tree.h"

enum {
    MOST_KEYS = 40,
    STEPS = 100
};

struct trial {
    uint64_t seed;
    struct shape shape;
    int64_t keys[STEPS];
    bool deletes[STEPS];
    struct buffer words;
};

/* Mostly small, so that trees grow tall, but any degree may come. */
static inline uint32_t draw_degree(uint64_t *seed)
{
    const uint64_t bound = random_below(seed, 8) > 0 ? 6 : UINT64_C(1) << random_below(seed, 17);
    return (uint32_t)size_min(DEGREE_MIN + (size_t)random_below(seed, bound), DEGREE_MAX);
}

/* Keys of any width come and go, duplicates and absent ones among them. Inserts lead at first. */
static inline struct trial draw_trial(uint64_t number)
{
    struct trial trial = {.seed = number};
    int64_t pool[MOST_KEYS];
    trial.shape = shape_to_try(draw_degree(&trial.seed), number);
    for (size_t i = 0; i < MOST_KEYS; i++)
        pool[i] = (int64_t)random_next(&trial.seed) / (INT64_C(1) << random_below(&trial.seed, 56));
    for (size_t step = 0; step < STEPS; step++) {
        trial.keys[step] = pool[random_below(&trial.seed, MOST_KEYS)];
        trial.deletes[step] = random_below(&trial.seed, 8) < (step < STEPS / 2 ? 1U : 7U);
        buffer_format(&trial.words, "%s %" PRId64 "\n", trial.deletes[step] ? "delete" : "insert",
                      trial.keys[step]);
    }
    return trial;
}

/*
 * These two return a string, which the caller releases. The first has any faults too, and leaves
 * ERROR_NONE if all went well.
 */
static inline struct buffer try_exercise(struct exercise exercise, struct error *error)
{
    struct buffer out = {0};
    exercise.show.file.handle = OS_CLOSED;
    error->kind = ERROR_NONE;
    const bool done = exercise_work(&exercise, &out, &out, error);
    assert_true(done == (error->kind == ERROR_NONE));
    buffer_add(&out, "", 1);
    return out;
}

static inline struct buffer work_in_brackets(const char *words, struct shape shape, bool last_only)
{
    const struct exercise exercise = {
        .words = words,
        .shape = shape,
        .show = {.medium.format = FORMAT_BRACKETS, .last_only = last_only},
    };
    struct error error;
    struct buffer out = try_exercise(exercise, &error);
    assert_succeeds(error.kind == ERROR_NONE, error);
    return out;
}

static inline void draw_leaf_size(struct trial *trial)
{
    struct shape shape = trial->shape;
    struct error unsound;
    shape.rules.extra_leaf_keys = (int32_t)draw_degree(&trial->seed) - (int32_t)shape.degree;
    if (shape.rules.copies_up && shape_check(&shape, &unsound))
        trial->shape = shape;
}

static inline uint32_t draw_load(struct trial *trial)
{
    const uint32_t least = shape_least(&trial->shape, true);
    return least + (uint32_t)random_below(&trial->seed, shape_degree(&trial->shape, true) - least);
}

#endif
