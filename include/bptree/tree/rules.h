/*
 * Textbooks differ in how a node splits, borrows and merges. A `struct rules` holds the choices of
 * one book, so the same code works for all of them.
 */
#ifndef BPTREE_TREE_RULES_H
#define BPTREE_TREE_RULES_H

#include <stdbool.h>
#include <stdint.h>

/* This and `succession` are packed into a byte, which keeps `struct rules` to one cache line. */
enum __attribute__((packed)) side {
    SIDE_LEFT,
    SIDE_RIGHT
};

static inline enum side other_side(enum side side)
{
    return side == SIDE_LEFT ? SIDE_RIGHT : SIDE_LEFT;
}

/* The slot of the child on one side of a branch's separator at `slot`. */
static inline uint32_t slot_beside(uint32_t slot, enum side side)
{
    return slot + (side == SIDE_RIGHT);
}

enum refill_step {
    BORROW_LEFT,
    BORROW_RIGHT,
    MERGE_LEFT,
    MERGE_RIGHT,
    REFILL_STEPS
};

/* How a classic B-tree deletes a pair from a branch, where something must take its place. */
enum __attribute__((packed)) succession {
    SUCCESSION_FROM_ONE_SIDE, /* always the nearest pair on the replacing side */
    /* Just above the leaves, whichever child has a pair to spare gives it; else the two join. */
    SUCCESSION_BY_SPARE_PAIR
};

enum rules_id {
    RULES_LEFT_FIRST,
    RULES_RIGHT_FIRST,
    RULES_MERGE_SPLIT,
    RULES_SILBERSCHATZ,
    RULES_RAMAKRISHNAN,
    RULES_ELMASRI,
    RULES_BTREE,
    RULES_USFCA_BTREE,
    RULES_CLRS,
    RULES_COUNT
};

/* With b as shape_degree gives it, and n the number of keys in a node that splits. */
struct rules {
    const char *name;

    /* What the name alone decides. */
    bool copies_up; /* a B+ tree: separators are copies of pairs in leaves. Else each lives once */
    bool branches_resplit; /* a branch borrows by joining its sibling and splitting again */
    bool works_downward;   /* nodes split and refill on the way down, before they have to */
    enum succession succession;

    /* What a setting may change. */
    int32_t leaf_split;                         /* the left leaf keeps (n + this) / 2 pairs */
    int32_t branch_split;                       /* the pair at position (n + this) / 2 moves up */
    int32_t leaf_least;                         /* a leaf has at least (b + this) / 2 keys */
    enum refill_step leaf_refill[REFILL_STEPS]; /* the first that is possible is taken */
    enum refill_step branch_refill[REFILL_STEPS];
    bool keeps_separators; /* a separator changes only in a borrow, so it may outlive its pair */
    bool equal_goes_left;  /* a key equal to a separator lies to its left, and not to its right */
    /* Classic B-tree: the side that is asked first for a pair to replace one in a branch. */
    enum side replacing_side;

    /* How many more keys a leaf holds than a branch; negative for fewer. An index always has 0. */
    int32_t extra_leaf_keys;
};

extern const struct rules rules_table[RULES_COUNT];

#define RULES_DEFAULT (rules_table[RULES_LEFT_FIRST])

/* Whether such a node's entries are the index's own pairs, and not copies. */
static inline bool rules_keep_pairs_in(const struct rules *rules, bool is_leaf)
{
    return is_leaf || !rules->copies_up;
}

/* Whether the separator between two such siblings is an entry that moves, and not a mere copy. */
static inline bool rules_move_separator(const struct rules *rules, bool is_leaf)
{
    return !is_leaf || !rules->copies_up;
}

/* Whether each separator must be a copy of the nearest pair on the side where equal keys go. */
static inline bool rules_renew_separators(const struct rules *rules)
{
    return rules->copies_up && !rules->keeps_separators;
}

/* Whether the subtree on `side` of a separator may hold the separator's own key. */
static inline bool rules_allow_equal(const struct rules *rules, enum side side)
{
    return rules->copies_up && rules->equal_goes_left == (side == SIDE_LEFT);
}

/* Whether `key` may stand in the subtree on `side` of `separator`. */
static inline bool rules_allow_key(const struct rules *rules, int64_t key, enum side side,
                                   int64_t separator)
{
    if (key == separator)
        return rules_allow_equal(rules, side);
    return (key < separator) == (side == SIDE_LEFT);
}

enum {
    DEGREE_MIN = 3,
    DEGREE_MAX = 65536,
    /* A non-leaf node has two children or more, so a taller tree would have 2^64 leaves. */
    HEIGHT_MAX = 64
};

/* What is fixed when a tree is created. */
struct shape {
    uint32_t degree; /* the most children that a node may have */
    struct rules rules;
};

/* The b of the rules for such a node: one more than the most keys that it may have. */
static inline uint32_t shape_degree(const struct shape *shape, bool is_leaf)
{
    return shape->degree + (is_leaf ? (uint32_t)shape->rules.extra_leaf_keys : 0);
}

static inline uint32_t half_of(uint32_t number, int32_t bias)
{
    return (uint32_t)((int32_t)number + bias) / 2;
}

/* The fewest keys in any such node but the root. */
static inline uint32_t shape_least(const struct shape *shape, bool is_leaf)
{
    return half_of(shape_degree(shape, is_leaf), is_leaf ? shape->rules.leaf_least : -1);
}

/* How many of its `keys` a node keeps when it splits. */
static inline uint32_t shape_split_position(const struct shape *shape, bool is_leaf, uint32_t keys)
{
    const struct rules *rules = &shape->rules;
    return half_of(keys,
                   rules_move_separator(rules, is_leaf) ? rules->branch_split : rules->leaf_split);
}

static inline enum side step_side(enum refill_step step)
{
    return step == BORROW_LEFT || step == MERGE_LEFT ? SIDE_LEFT : SIDE_RIGHT;
}

static inline bool step_borrows(enum refill_step step)
{
    return step == BORROW_LEFT || step == BORROW_RIGHT;
}

/* The keys of two siblings made one, with the separator if that comes down. */
static inline uint32_t shape_merged_count(const struct shape *shape, bool is_leaf, uint32_t one,
                                          uint32_t other)
{
    return one + other + rules_move_separator(&shape->rules, is_leaf);
}

/* Whether a node of `count` keys can take the step, with a sibling of so many on that side. */
static inline bool shape_allows_step(const struct shape *shape, enum refill_step step, bool is_leaf,
                                     uint32_t count, uint32_t sibling)
{
    if (step_borrows(step))
        return sibling > shape_least(shape, is_leaf);
    return shape_merged_count(shape, is_leaf, count, sibling) < shape_degree(shape, is_leaf);
}

/*
 * The keys that the left of two siblings has after the one on `lender` has lent. One entry moves;
 * joining and splitting again comes to the same as moving several.
 */
static inline uint32_t shape_left_after_borrow(const struct shape *shape, bool is_leaf,
                                               enum side lender, uint32_t left, uint32_t right)
{
    if (shape->rules.branches_resplit && !is_leaf)
        return shape_split_position(shape, false, shape_merged_count(shape, false, left, right));
    return lender == SIDE_LEFT ? left - 1 : left + 1;
}

#endif
