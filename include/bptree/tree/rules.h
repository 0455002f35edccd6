/* The points on which textbooks differ, as a table that one split, borrow and merge consult. */
#ifndef BPTREE_TREE_RULES_H
#define BPTREE_TREE_RULES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum side {
    SIDE_LEFT,
    SIDE_RIGHT
};

struct rules {
    const char *name;
    /* The sibling that is tried first, for a borrow and for a merge. */
    enum side first_side;
    /* If not, a short non-leaf node merges, and splits again if the result is too full. */
    bool branches_borrow;
    /* A B+ tree: separators are copies of pairs in leaves. If not, each pair lives once. */
    bool copies_up;
    /* A node of n keys splits at position (n - split_bias) / 2. */
    uint32_t split_bias;
};

enum rules_id {
    RULES_LEFT_FIRST,
    RULES_RIGHT_FIRST,
    RULES_MERGE_SPLIT,
    RULES_BTREE,
    RULES_COUNT
};

#define RULES_DEFAULT (rules_table[RULES_LEFT_FIRST])

extern const struct rules rules_table[RULES_COUNT];

bool rules_equal(const struct rules *a, const struct rules *b);

/* NULL if there are none of that name. */
const struct rules *rules_named(const char *name, size_t length);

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

/* The fewest keys in any node but the root. */
static inline uint32_t shape_least(struct shape shape)
{
    return (shape.degree - 1) / 2;
}

static inline uint32_t shape_split_position(struct shape shape, uint32_t keys)
{
    return (keys - shape.rules.split_bias) / 2;
}

#endif
