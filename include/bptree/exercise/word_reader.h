/*
 * Reads the words of an exercise one by one, and settles what each means beside its neighbours.
 * It spells out a run such as 1..9, and passes over the numbers of a list of steps. It refuses text
 * that has two readings, such as `2,500 12,750`, and says how to write each.
 */
#ifndef BPTREE_EXERCISE_WORD_READER_H
#define BPTREE_EXERCISE_WORD_READER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/exercise/words.h"

/* The label of an item in a numbered list: `1.`, `1)`, `(1)`, `a)` or `(a)`. */
struct item_label {
    uint32_t number; /* 1 for `a`; 0 if there is no label */
    bool is_letter;
    bool is_opened; /* by a parenthesis */
    bool ends_in_stop;
    bool may_be_name; /* as `(A)` and `a.` may, which therefore label nothing */
    const char *end;
};

/*
 * What is known of integers that have a second reading. `2,500 12,750` may be two numbers and not
 * four, and `+5 -8` may mean "insert 5, delete 8". The spans point into the words.
 */
struct number_doubts {
    /* The numbers since the last other word. A bare comma has no space on either side. */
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

/* Start with `cursor.rest` at the text, and all else zeroed. */
struct word_reader {
    struct word_cursor cursor;
    int64_t last_number;
    struct item_label last_label;
    struct number_doubts doubts;
};

/* Any failure is ERROR_USAGE. Some doubts can only be settled at WORD_END. */
bool word_take(struct word_reader *reader, struct word *word, struct error *error);

#endif
