/* All keys of a B+ tree in one array, which gives each pair its number in far fewer cache misses.
 */
#ifndef BPTREE_BATCH_KEY_LIST_H
#define BPTREE_BATCH_KEY_LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/pair.h"

#define NO_PAIR SIZE_MAX

enum {
    KEYS_PER_SAMPLE = 32
};

/* A zeroed one may be released. */
struct key_list {
    int64_t *keys;    /* for the caller to fill, in order, before key_list_seal */
    int64_t *samples; /* the first key of each block */
    size_t count;
};

/* For one key or more. False if memory runs out. */
bool key_list_init(struct key_list *list, size_t count);
void key_list_seal(struct key_list *list);
void key_list_release(struct key_list *list);

/* numbers[i] becomes the position of rows[i].key, or NO_PAIR. */
void key_list_find(const struct key_list *list, const struct pair *rows, size_t count,
                   size_t *numbers);

#endif
