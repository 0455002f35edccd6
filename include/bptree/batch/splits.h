/*
 * Finds the splits that inserts cause, one level at a time, from counts alone.
 *
 * The entries of a level are numbered in key order, those that are still to come included. In the
 * leaves they are the pairs, and higher up they are the nodes of the level below. A node is a range
 * of numbers. The entries arrive in the order of the rows. When a node has too many, a new node
 * starts in its middle, and that one then arrives on the level above. No level depends on a higher
 * one, so each is played to its end before the next.
 */
#ifndef BPTREE_BATCH_SPLITS_H
#define BPTREE_BATCH_SPLITS_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/batch/sort.h"
#include "bptree/tree/rules.h"

/* An arrival has its row as the tag, and twice the entry's number as the item. */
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

#endif
