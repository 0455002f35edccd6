/*
 * A large insert is divided by key into pieces. A piece is a few neighbouring subtrees, with the
 * rows whose keys belong in them. Nothing outside a piece decides how its nodes split. So any
 * thread can work on it alone, in a copy that fits the cache.
 */
#ifndef BPTREE_BATCH_PIECE_H
#define BPTREE_BATCH_PIECE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/batch.h"

struct tagged {
    uint32_t tag;
    uint32_t item;
};

/*
 * Stable sorts, which use `spare` as room for another `count` items. For the first, no tag is above
 * `greatest`. The second sorts by keys[item], and overwrites the tags.
 */
void sort_by_tag(struct tagged *list, struct tagged *spare, size_t count, uint32_t greatest);
void sort_by_key(struct tagged *list, struct tagged *spare, size_t count, const int64_t *keys);

/* An arrival (see splits.c) has its row as the tag, and twice the entry's number as the item. */
enum {
    /* Added to the item of a row that brings no entry. Under `clrs` it still splits a full node. */
    ONLY_PASSES = 1,
    /* Added to the height of an entry that is among the arrivals, until its level is played. */
    TO_ARRIVE = 0x40
};

/* One level of a tree, or of some neighbouring subtrees. */
struct level_entries {
    uint32_t level;
    size_t count;
    uint8_t *heights; /* as in an outline */
    size_t *starts;   /* above the leaves: where each entry starts in `heights` */
    struct tagged *arrivals;
    size_t arrival_count;
};

/* The room that splits_play needs for so many entries. */
size_t splits_bytes(const struct shape *shape, size_t count);

/*
 * Plays the levels below `end_level`, or until nothing arrives, and records their splits in
 * `heights`. Any arrivals that are left are those of `end_level`.
 */
void splits_play(const struct shape *shape, struct level_entries *entries, uint32_t end_level,
                 void *room);

/* It stays valid until its thread takes the next piece. */
struct piece {
    alignas(CACHE_LINE_BYTES) struct arena room;
    int64_t *keys; /* the old pairs and the new ones, in key order */
    int64_t *values;
    size_t count;
    /* Their heights, and what arrives on the level above the piece's own. */
    struct level_entries entries;
    struct effect effect;
};

/* Gives a copy of the outline's piece `number` its rows. False if memory runs out. */
bool piece_insert_rows(struct piece *piece, const struct insertion *insertion, size_t number);

#endif
