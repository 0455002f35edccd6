/* For test_drawn.c: a trial, and the sizes, numbers and rows that it draws. */
#ifndef TESTS_DRAWN_ROWS_H
#define TESTS_DRAWN_ROWS_H

#include <stdlib.h>

#include "unit.h"

enum {
    MOST_ROWS = 640000
};

enum spread {
    SPREAD_FULL_WIDTH,
    SPREAD_ANY_WIDTH,
    SPREAD_NEAR_THE_ENDS, /* just above the least number, and just below the greatest */
    SPREAD_COUNT
};

struct rows {
    struct pair *list;
    size_t count;
};

struct trial {
    uint64_t number;
    uint64_t random;
    enum spread spread;
    struct tree plain;
    struct rows held; /* the plain tree's pairs, in order */
    struct rows rows; /* for the next command */
    char command[320];
};

static inline size_t below(struct trial *trial, size_t bound)
{
    return (size_t)random_below(&trial->random, bound);
}

static inline bool one_in(struct trial *trial, size_t chances)
{
    return below(trial, chances) == 0;
}

/* From 1 to `most`, with each power of two about as likely as any other. */
static inline size_t of_any_size(struct trial *trial, size_t most)
{
    size_t bits = 1;
    while (most >> bits != 0)
        bits++;
    return 1 + below(trial, most >> below(trial, bits));
}

static inline int64_t draw_number(struct trial *trial)
{
    if (one_in(trial, 1000))
        return one_in(trial, 2) ? INT64_MIN : INT64_MAX;
    int64_t size = (int64_t)(random_next(&trial->random) >> 1);
    if (trial->spread == SPREAD_ANY_WIDTH)
        size >>= (int)below(trial, 64);
    if (trial->spread == SPREAD_NEAR_THE_ENDS)
        size = INT64_MAX - size % MOST_ROWS;
    return one_in(trial, 2) ? size : -1 - size;
}

static inline int64_t draw_key(struct trial *trial)
{
    if (trial->held.count == 0 || one_in(trial, 3))
        return draw_number(trial);
    return trial->held.list[below(trial, trial->held.count)].key;
}

static inline void add_row(struct rows *rows, struct pair row)
{
    assert_true(rows->count < MOST_ROWS);
    rows->list[rows->count++] = row;
}

static inline void add_new_rows(struct trial *trial, size_t count)
{
    for (size_t row = 0; row < count; row++) {
        const int64_t key = draw_number(trial);
        add_row(&trial->rows, (struct pair){key, draw_number(trial)});
    }
}

/* Adds up to `count` of the keys that are there: neighbours, or keys from all over the tree. */
static inline void add_held_rows(struct trial *trial, size_t count)
{
    const size_t held = trial->held.count;
    size_t wanted = size_min(count, held);
    const bool together = one_in(trial, 3);
    for (size_t at = together ? below(trial, held - wanted + 1) : 0; wanted > 0; at++) {
        if (together || below(trial, held - at) < wanted) {
            add_row(&trial->rows, (struct pair){trial->held.list[at].key, draw_number(trial)});
            wanted--;
        }
    }
}

/* Values break ties, so that every C library gives the same order. */
static inline int compare_rising(const void *left, const void *right)
{
    const struct pair *a = left;
    const struct pair *b = right;
    if (a->key != b->key)
        return a->key > b->key ? 1 : -1;
    return (a->value > b->value) - (a->value < b->value);
}

static inline int compare_falling(const void *one, const void *other)
{
    return compare_rising(other, one);
}

static inline void put_rows_in_any_order(struct trial *trial)
{
    struct rows *rows = &trial->rows;
    if (one_in(trial, 4))
        qsort(rows->list, rows->count, sizeof *rows->list,
              one_in(trial, 2) ? compare_rising : compare_falling);
    else
        rows_shuffle(rows->list, rows->count, random_next(&trial->random));
}

#endif
