/*
 * Chooses keys to insert and delete so that certain steps happen, such as a split of the root.
 * Quizzes and --compare both need this. Here, a "move" is one such insert or delete.
 */
#ifndef BPTREE_ANALYSIS_STEP_KINDS_H
#define BPTREE_ANALYSIS_STEP_KINDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/tree/tree.h"

/* What a node can offer its sibling. */
enum sibling {
    SIBLING_AT_LEAST,
    SIBLING_WITH_SPARE,
    SIBLING_ABSENT,
    SIBLING_STATES,
    SIBLING_CHOICES = SIBLING_STATES * SIBLING_STATES - 1 /* one of the two is always there */
};

/* Where a kind has several in a row, a step shows just one of them. */
enum kind {
    KIND_LEAF_SPLIT,
    KIND_BRANCH_SPLIT,
    KIND_ROOT_SPLIT,                        /* two: of a branch, and of a leaf */
    KIND_LOWER_SPLIT = KIND_ROOT_SPLIT + 2, /* likewise, of a node that has a parent */
    /* Deletes show the rest. */
    KIND_BORROW = KIND_LOWER_SPLIT + 2,
    KIND_MERGE,
    /* A refill, by the states of the left and the right sibling. */
    KIND_LEAF_REFILL,
    KIND_BRANCH_REFILL = KIND_LEAF_REFILL + SIBLING_CHOICES,
    /* Two: the refill of a branch, and of a leaf, beside a sibling that is full. */
    KIND_FULL_SIBLING = KIND_BRANCH_REFILL + SIBLING_CHOICES,
    /* Four: the key stands between two leaves, by which of them have a key to spare. */
    KIND_LOW_SEPARATOR = KIND_FULL_SIBLING + 2,
    /* Two: it stands higher up, and the delete refills no node, or some. */
    KIND_HIGH_SEPARATOR = KIND_LOW_SEPARATOR + 4,
    /* Two: the root gives way to a branch, or to a leaf. */
    KIND_ROOT_DROP = KIND_HIGH_SEPARATOR + 2,
    KIND_COUNT = KIND_ROOT_DROP + 2
};

/* A bit for each kind. */
typedef uint64_t kind_set;

#define KIND(kind) (UINT64_C(1) << (kind))
#define KINDS(first, count) ((KIND(count) - 1) << (first))
#define INSERT_KINDS KINDS(0, KIND_BORROW)
#define DELETE_KINDS KINDS(KIND_BORROW, KIND_COUNT - KIND_BORROW)

/*
 * Inserts the pair, or deletes its key, and returns the kinds that this showed. A duplicate or
 * absent key changes nothing.
 */
kind_set move_play(struct tree *tree, struct pair pair, bool deletes);

enum {
    MOST_MOVES = 512
};

struct move {
    int64_t key;
    bool deletes;
    kind_set news; /* the wanted kinds that no move since the start has shown before it */
};

struct move_wishes {
    struct shape shape;
    kind_set wanted;
    uint32_t key_limit; /* keys go from 1 to this, which is at most MOST_MOVES */
    /* The keys of the tree to start from, at most `key_limit`. Smaller trees are tried first. */
    uint32_t least_start;
    uint32_t most_start;
    uint32_t most_moves; /* after the start; with `most_start`, at most MOST_MOVES */
    uint32_t tries;
};

struct moves {
    struct move list[MOST_MOVES];
    size_t start_count; /* so many inserts build the tree to start from, and count for no kind */
    size_t count;
    kind_set missing;
};

/*
 * Chooses moves until they have shown all the wanted kinds. If no try gets that far, the result is
 * the one that misses the fewest. The last move after the start has news; there are inserts only
 * while a kind of insert is missing, and likewise deletes.
 */
void moves_choose(const struct move_wishes *wishes, uint64_t *random, struct moves *moves);

#endif
