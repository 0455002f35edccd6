/*
 * Inserts and deletes many rows at once; outline.h has the idea. The tree is always the one that
 * single rows would give, with any number of threads. After a failure, only release the outline.
 */
#ifndef BPTREE_BATCH_BATCH_H
#define BPTREE_BATCH_BATCH_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"
#include "bptree/batch/outline.h"

/* What some rows have done. A miss is a row that was skipped: a duplicate, or an absent key. */
struct effect {
    bool changed;
    uint64_t misses;
    size_t first_missed_row; /* this and the next are 0 if there are no misses */
    int64_t first_missed_key;
};

static inline void effect_add(struct effect *effect, struct effect more)
{
    if (more.misses > 0 &&
        (effect->misses == 0 || more.first_missed_row < effect->first_missed_row)) {
        effect->first_missed_row = more.first_missed_row;
        effect->first_missed_key = more.first_missed_key;
    }
    effect->misses += more.misses;
    effect->changed |= more.changed;
}

static inline void effect_add_miss(struct effect *effect, size_t row, int64_t key)
{
    effect_add(effect, (struct effect){false, 1, row, key});
}

struct piece_plan {
    size_t first; /* the number of its first pair */
    size_t rows;  /* that are held for it */
};

/*
 * Inserts go into an outline that is not sealed yet. Each round of them copies all its pairs, so
 * rows are held back until there are enough to be worth that. Set the first two members of a zeroed
 * insertion.
 */
struct insertion {
    struct outline *outline;
    bool replaces; /* a duplicate gives its key a new value, and is no miss */
    bool is_full;  /* the rows that are held have to be played before more are taken */
    struct sweep rows;
    struct piece_plan *pieces; /* one more follows the last, with the end of the pairs */
    size_t first_piece;        /* that has rows */
    struct piece *at_work;     /* one for each worker */
    uint32_t piece_levels;     /* so many of the lowest levels have no node in two pieces */
};

/* The number that the next row to be held will have in an effect. */
static inline size_t insertion_next_row(const struct insertion *insertion)
{
    return insertion->rows.block_count * SWEEP_BLOCK_ROWS;
}

/* Holds as many of the rows as there is room for, and says how many. 0 if memory runs out. */
size_t insertion_hold(struct insertion *insertion, const struct pair *rows, size_t count);

/* Inserts the rows that are held, which are one or more, and adds to `effect`. */
bool insertion_play(struct insertion *insertion, struct effect *effect, struct error *error);
void insertion_release(struct insertion *insertion);

enum {
    NO_PAIR = -1
};

/*
 * Deletes need a sealed outline, and take two steps. The first makes each row's value the number of
 * the pair that had its key when the outline was sealed, or NO_PAIR. The second deletes those pairs
 * in order, on one thread, and adds to `effect`. One batch may take the first step while an earlier
 * one takes the second.
 */
bool outline_number_rows(struct outline *outline, struct pair *rows, size_t count,
                         struct error *error);
void outline_delete_rows(struct outline *outline, const struct pair *rows, size_t count,
                         struct effect *effect);

enum {
    DESCENTS_TOGETHER = 32
};

/* Searches with paths need nodes. As tree_descend, for up to DESCENTS_TOGETHER rows at once. */
void descend_together(const struct tree *tree, const struct pair *rows, size_t count,
                      struct path *paths);

#endif
