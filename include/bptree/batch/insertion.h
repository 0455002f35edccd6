/*
 * Inserts many rows in an outline that is not sealed. The tree is always the one that single rows
 * would give, with any number of threads.
 *
 * New keys change the numbers of the pairs, so the pairs have to be copied. To make that worth
 * while, rows are held back and inserted in rounds. A round cuts the outline into pieces, and a
 * sweep sorts the rows by piece. Each piece takes its rows and plays its own levels; see piece.h.
 * The pieces are then joined again, and the few levels above them are played in the same way.
 */
#ifndef BPTREE_BATCH_INSERTION_H
#define BPTREE_BATCH_INSERTION_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/batch/effect.h"
#include "bptree/batch/outline.h"
#include "bptree/batch/sweep.h"

struct piece_plan {
    size_t first; /* the number of its first pair */
    size_t rows;  /* that are held for it */
};

/* Set the first two members of a zeroed one. */
struct insertion {
    struct outline *outline;
    bool replaces; /* a duplicate gives its key a new value, and is no miss */
    bool is_full;  /* the rows that are held have to be played before more are taken */
    struct sweep rows;
    struct buffer waiting;     /* the last rows, until they fill a block of the sweep */
    struct piece_plan *pieces; /* one more follows the last, with the end of the pairs */
    size_t first_piece;        /* the pieces before this one have no rows, */
    size_t end_piece;          /* and nor have those from this one on */
    size_t most_piece_rows;    /* that one piece has */
    struct piece *at_work;     /* one for each worker */
    uint32_t piece_levels;     /* so many of the lowest levels have no node in two pieces */
};

/* Holds one or more of the first rows, and says how many. */
size_t insertion_hold(struct insertion *insertion, const struct pair *rows, size_t count);

/* Inserts the rows that are held. The effect numbers them from 0, in the order that they came. */
struct effect insertion_play(struct insertion *insertion);
void insertion_release(struct insertion *insertion);

#endif
