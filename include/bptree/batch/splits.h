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

#include "bptree/batch/outline.h"
#include "bptree/batch/sort.h"

/*
 * An arrival's tag is its row, and its item is twice the number of the entry. Under rules that work
 * downward, a row also splits a full node that it only passes. It then has this added to its item.
 */
enum {
    ONLY_PASSES = 1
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
 * `heights`. The entries are then those of the first level that was not played.
 */
void splits_play(const struct shape *shape, struct level_entries *entries, uint32_t end_level,
                 void *room);

#endif
