/* Integers among the words that may have been meant otherwise: `2,500 12,750`, and `+5 -8`. */
#ifndef BPTREE_EXERCISE_NUMBER_DOUBTS_H
#define BPTREE_EXERCISE_NUMBER_DOUBTS_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/span.h"

/* A zeroed one has seen no number. Its spans point into the words. */
struct number_doubts {
    /* Of the numbers since the last other word. A bare comma has a number on each side, no space.
     */
    struct number_list {
        struct span last;
        struct span grouped; /* the first two that a bare comma joins */
        bool has_other_gap;
        bool has_odd_group; /* other than three digits follow some bare comma */
    } list;

    struct span grouped; /* of the first list that may have thousands separators */
    struct span negative;
    bool has_plus;
};

/* Takes each number as it is written. A zero that leads after a bare comma is ERROR_USAGE. */
bool number_doubts_add(struct number_doubts *doubts, struct span written, int64_t number,
                       struct error *error);
void number_doubts_end_list(struct number_doubts *doubts);

/* Gives the notes, and forgets them. */
void number_doubts_report(struct number_doubts *doubts);

#endif
