/* The label of an item in a numbered list: `1.`, `1)`, `(1)`, `a)` or `(a)`. */
#ifndef BPTREE_EXERCISE_ITEM_LABEL_H
#define BPTREE_EXERCISE_ITEM_LABEL_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/span.h"

struct item_label {
    uint32_t number; /* 1 for `a`; 0 if there is no label */
    bool is_letter;
    bool is_opened; /* by a parenthesis */
    bool ends_in_stop;
    bool may_be_name; /* as `(A)` and `a.` may, which therefore label nothing */
    const char *end;
};

/* The label at `word`, if there is one. `gap` is the text just before it. */
struct item_label item_label_read(struct span gap, const char *word);

static inline bool item_labels_are_alike(struct item_label a, struct item_label b)
{
    return a.is_letter == b.is_letter && a.is_opened == b.is_opened &&
           a.ends_in_stop == b.ends_in_stop;
}

#endif
