/*
 * The tree in memory. It knows nothing of files or text. An insert or a delete first descends from
 * the root and records its path. Then it changes the node at the end of that path.
 *
 * The degree b is the most children that a node may have. Between calls, all of this is true, and
 * verify.h checks it:
 *  - A node has at most b - 1 keys, in ascending order. The root has at least one key. Every other
 *    node has at least the number that shape_least gives.
 *  - All leaves are at the same depth, and each links to the next.
 *  - The keys of a subtree lie between the separators on its two sides.
 *  - In a B+ tree, a key equal to a separator lies on its right, or under some rules on its left.
 *  - Most rules also make each separator a copy of the nearest pair on that side. A file may have
 *    "stale" separators, which are no such copies but still guide a search correctly.
 */
#ifndef BPTREE_TREE_TREE_H
#define BPTREE_TREE_TREE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/tree/node.h"
#include "bptree/tree/rules.h"

/*
 * An insert or a delete is made of steps, such as a split. An observer is told of each step after
 * it is taken. Each kind lists the fields that it sets.
 */
enum step_kind {
    STEP_ENTER,     /* on the way down, `node` is next */
    STEP_PUT,       /* `pair` went into `node` */
    STEP_TAKE,      /* `pair` left `node` */
    STEP_FILL,      /* a bulk load has made the leaf `node`, which is not in the tree yet */
    STEP_SPLIT,     /* into `node` and `right`, sending `pair` up */
    STEP_RECEIVE,   /* the branch `node` took the `pair` sent up */
    STEP_GROW,      /* `node` is the new root, on `level` */
    STEP_SHORT,     /* `node`, under `parent`, has too few keys, or on the way down none to spare */
    STEP_BORROW,    /* between `node` and `right`, from the sibling on `side` */
    STEP_MERGE,     /* into `node`, with the sibling on `side`; `pair` left `parent` */
    STEP_JOIN,      /* a merge that deletes the separator `pair` */
    STEP_SINK,      /* a merge around the separator `pair`, which is to be deleted below */
    STEP_RESPLIT,   /* a merge with the sibling on `side`, split again into `node` and `right` */
    STEP_SEPARATOR, /* in `node`, `pair` took the place of `old_key` */
    STEP_RENEW,     /* the same, for a separator that was stale */
    STEP_SUCCEED,   /* the same, for a pair deleted from a branch */
    STEP_KEEP,      /* in `node`, the separator `pair` outlives its deleted original */
    STEP_SHRINK     /* `node` is the new root, on `level`; NULL if the tree is now empty */
};

struct step {
    enum step_kind kind;
    uint32_t level; /* of `node`, counted from the leaves, which are 0 */
    const struct node *node;
    struct node *right;
    const struct node *parent;
    enum side side;
    struct pair pair;
    int64_t old_key;
};

struct observer {
    void (*see)(void *context, const struct step *step);
    void *context;
};

/* A macro, so that the step is not even built when nobody watches. */
#define TREE_STEP(tree, step_kind, step_level, ...)                                                \
    do {                                                                                           \
        const struct observer *watching = (tree)->observer;                                        \
        if (watching != NULL)                                                                      \
            watching->see(                                                                         \
                watching->context,                                                                 \
                &(struct step){.kind = (step_kind), .level = (step_level), __VA_ARGS__});          \
    } while (0)

struct tree {
    struct shape shape;
    struct node *root; /* NULL when empty */
    uint32_t height;   /* in nodes: 0 when empty, 1 when the root is a leaf */
    bool has_stale_separators;
    bool has_left_out;
    uint64_t pair_count;
    struct node_pool *pool;          /* the first of PARALLEL_MAX_WORKERS, one for each worker */
    const struct observer *observer; /* or NULL */
    const struct node *needed;       /* or NULL; the left-out subtree at which a step has stopped */
};

/* From the root to a leaf; in a classic B-tree, to the node that holds the key if one does. */
struct path {
    uint32_t length;
    bool found;
    struct node *nodes[HEIGHT_MAX];
    uint32_t ranks[HEIGHT_MAX]; /* the child taken; in the last node, the rank of the key */
};

/* Makes an empty tree. A zeroed tree may be released too. */
void tree_init(struct tree *tree, struct shape shape);
void tree_release(struct tree *tree);

/* Empties the tree, and gives it a shape, which may be another. Its observer stays. */
void tree_clear(struct tree *tree, struct shape shape);

/*
 * For a step that needs the node's keys. If they are left out, the step must stop where it is, and
 * the tree is then good only to be cleared or released.
 */
static inline bool tree_knows(struct tree *tree, const struct node *node)
{
    if (node_is_left_out(node))
        tree->needed = node;
    return !node_is_left_out(node);
}

static inline bool node_holds(const struct node *node, uint32_t rank, int64_t key)
{
    return (rank > 0) & (node->keys[rank - (rank > 0)] == key);
}

/* The child of `branch` that a key of this rank belongs under. */
static inline uint32_t branch_route(const struct rules *rules, const struct node *branch,
                                    uint32_t rank, int64_t key)
{
    if (rules->equal_goes_left && node_holds(branch, rank, key))
        return rank - 1;
    return rank;
}

static inline uint32_t branch_child_for(const struct rules *rules, const struct node *branch,
                                        int64_t key)
{
    return branch_route(rules, branch, node_rank(branch, key), key);
}

/*
 * Puts `node` on the path, given the key's rank in it. True if the descent ends there, which
 * settles `length` and `found`; if not, it goes on to the child path->ranks[depth].
 */
static inline bool path_extend(struct path *path, uint32_t depth, const struct rules *rules,
                               struct node *node, uint32_t rank, int64_t key)
{
    path->nodes[depth] = node;
    if (!node->is_leaf && (rules->copies_up || !node_holds(node, rank, key))) {
        path->ranks[depth] = branch_route(rules, node, rank, key);
        return false;
    }
    path->ranks[depth] = rank;
    path->found = node_holds(node, rank, key);
    path->length = depth + 1;
    return true;
}

/* The pair of a B+ tree's leaf that a separator is a copy of. */
static inline struct pair leaf_original(const struct rules *rules, const struct node *leaf)
{
    return node_pair(leaf, rules->equal_goes_left ? leaf->count - 1 : 0);
}

/* The pair that a B+ tree's separator at `slot` is to be a copy of. */
static inline struct pair separator_original(const struct rules *rules, const struct node *branch,
                                             uint32_t slot)
{
    return leaf_original(rules, rules->equal_goes_left
                                    ? node_last_leaf(node_child(branch, slot))
                                    : node_first_leaf(node_child(branch, slot + 1)));
}

static inline struct pair path_pair(const struct path *path)
{
    debug_assert(path->found && "or the path ends at no pair");
    return node_pair(path->nodes[path->length - 1], path->ranks[path->length - 1] - 1);
}

void tree_descend(const struct tree *tree, int64_t key, struct path *path);

/* Inserts where the path did not find the key. The path is used up. */
void tree_insert_at(struct tree *tree, struct path *path, struct pair pair);

/* Deletes the key that the path found. The path is used up. */
void tree_delete_at(struct tree *tree, struct path *path);

/*
 * A whole operation: descends, and then inserts the pair, or deletes the pair that has its key.
 * False if nothing changed: for a duplicate, an absent key, or a key in a left-out subtree.
 */
bool tree_change(struct tree *tree, struct pair pair, bool deletes);

/* Makes every separator in a subtree, whose root is on `level`, a true copy. No pair moves. */
void tree_renew_separators(struct tree *tree, struct node *node, uint32_t level);

/* Gives the key that the path found a new value, in its separator too. False if it had that one. */
bool tree_replace_at(const struct path *path, struct pair pair);

/* Whether such a tree's leaves may be filled with so many keys. */
static inline bool shape_allows_load(const struct shape *shape, uint64_t per_leaf)
{
    return shape->rules.copies_up && per_leaf >= shape_least(shape, true) &&
           per_leaf < shape_degree(shape, true);
}

/*
 * Bulk loading: fills an empty tree with keys that ascend. The last leaf takes what is left, which
 * may be fewer than its least.
 */
void tree_bulk_load(struct tree *tree, const int64_t *keys, size_t count, uint32_t per_leaf);

#endif
