/* The columns that a command needs, and those that the user chooses with --columns. */
#ifndef BPTREE_CSV_COLUMNS_H
#define BPTREE_CSV_COLUMNS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/span.h"

enum row_kind {
    ROW_KEY,
    ROW_PAIR
};

/* What a column is taken for. */
enum {
    ROLE_KEY,
    ROLE_VALUE,
    ROLE_COUNT
};

extern const char *const role_names[ROLE_COUNT];

/* A zeroed one asks for nothing. */
struct column_choice {
    size_t count;
    size_t positions[ROLE_COUNT];  /* from 1; 0 where a name is given */
    struct span names[ROLE_COUNT]; /* as they were typed, positions too */
};

/* Reads `K` or `K,V`, where a number in quotes is a name. The choice points into `text`. */
bool column_choice_parse(const char *text, struct column_choice *choice);
bool column_choice_has_name(const struct column_choice *choice);

struct wanted_columns {
    enum row_kind kind;
    struct column_choice choice;
};

/* How many columns a row needs. */
static inline size_t wanted_count(const struct wanted_columns *wanted)
{
    return wanted->kind == ROW_PAIR ? ROLE_COUNT : 1;
}

#endif
