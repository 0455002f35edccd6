/* Collects the "survivors": the pairs that are still complete in the lines of a damaged index. */
#ifndef BPTREE_REPAIR_SURVIVING_PAIRS_H
#define BPTREE_REPAIR_SURVIVING_PAIRS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/pair.h"
#include "bptree/format/lines.h"

enum survivor_kind {
    SURVIVOR_PAIR,
    SURVIVOR_COPIED_END, /* of a leaf: the pair that a separator would be a copy of */
    SURVIVOR_SEPARATOR,
    SURVIVOR_DELETION /* a command log's; it has only a key */
};

struct survivor {
    struct pair pair;
    uint64_t serial; /* its position in the file's order */
    enum survivor_kind kind;
};

/* The caller releases `items`. */
struct survivors {
    struct survivor *items;
    size_t count;
    size_t capacity;
    bool equal_goes_left; /* set it from the rules */
    int64_t lines_owed;   /* how many more the lines so far promise; start it at 1 */
    /* Of the line before. The next line may show that it was a branch, or that it was cut. */
    size_t line_start;
    int64_t node_number;
    bool last_may_continue;
};

/* Takes the lines in the file's order. False if anything in this one had to be left. */
bool survivors_take_line(struct survivors *survivors, enum layout of_file, const struct line *line);

#endif
