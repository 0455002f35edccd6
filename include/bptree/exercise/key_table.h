/*
 * The keys of an exercise, which may be integers or names. They are sorted, and the tree stores the
 * position of each key, called its rank. For Wu, Kim and Lee, it stores 2, 0 and 1.
 */
#ifndef BPTREE_EXERCISE_KEY_TABLE_H
#define BPTREE_EXERCISE_KEY_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/exercise/words.h"
#include "bptree/view/diagram.h"

enum {
    EXERCISE_MOST_KEYS = 10000
};

/* One place where a key is written. */
struct mention {
    size_t position; /* among all mentions */
    bool is_number;
    bool quoted;
    int64_t number;
    size_t offset;    /* of its text in the table's spellings; its word comes next */
    const char *text; /* set once the spellings no longer move */
};

/* A zeroed table is an empty one. */
struct key_table {
    size_t count;
    struct mention mentions[EXERCISE_MOST_KEYS];
    struct buffer spellings;

    /* Filled by key_table_finish. */
    int64_t ranks[EXERCISE_MOST_KEYS];         /* for each mention, in the order written */
    struct key_name names[EXERCISE_MOST_KEYS]; /* for each rank */
    size_t name_count;
};

/* Where the rank of the next key to be added will be. */
static inline const int64_t *key_table_next(const struct key_table *table)
{
    return table->ranks + table->count;
}

bool key_table_add(struct key_table *table, const struct word *key, struct error *error);

/* Refuses a mixture of numbers and names, and a name that may be a verb or a file. */
bool key_table_finish(struct key_table *table, struct error *error);

/* Sorts as a dictionary does, and answers as strcmp does. In a tie, Kim comes before kim. */
int key_names_compare(const char *a, const char *b);

void key_table_release(struct key_table *table);

#endif
