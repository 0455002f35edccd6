/*
 * A node of the tree. It is one block of memory, so that a search reads few cache lines. A non-leaf
 * node is called a "branch". With b the degree, the two layouts are:
 *
 *     leaf:    header | b keys | b values | the next leaf
 *     branch:  header | b keys | b values | b + 1 children
 *
 * There is room for one key too many, because a node overflows first and splits afterwards. Child i
 * holds the keys that lie between key i - 1 and key i.
 */
#ifndef BPTREE_TREE_NODE_H
#define BPTREE_TREE_NODE_H

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "bptree/base/assertions.h"
#include "bptree/base/memory.h"
#include "bptree/base/pair.h"

/* Two kinds of node only stand for a subtree, and have no keys. */
enum __attribute__((packed)) node_kind {
    NODE_REAL,
    NODE_STUB,    /* the subtree has not been read from its file; see index/partial_tree.h */
    NODE_LEFT_OUT /* an exercise writes the subtree as [...] */
};

struct node {
    uint32_t count;
    uint16_t max_keys; /* the degree less one, which just fits */
    bool is_leaf;
    enum node_kind kind;
    int64_t keys[];
};

static inline size_t node_bytes(uint32_t degree, bool is_leaf)
{
    const size_t links = is_leaf ? 1 : (size_t)degree + 1;
    return sizeof(struct node) + (2 * (size_t)degree + links) * sizeof(int64_t);
}

/* Like strchr, these two serve callers with and without the right to change the node. */
static inline int64_t *node_values(const struct node *node)
{
    return (int64_t *)node->keys + node->max_keys + 1;
}

static inline struct node **node_children(const struct node *node)
{
    return (struct node **)(void *)(node_values(node) + node->max_keys + 1);
}

static inline struct node *node_child(const struct node *branch, uint32_t slot)
{
    return node_children(branch)[slot];
}

static inline uint32_t node_slot_of(const struct node *branch, const struct node *child)
{
    uint32_t slot = 0;
    for (; node_child(branch, slot) != child; slot++)
        assert(slot < branch->count && "the child is one of the branch's");
    return slot;
}

static inline struct node *leaf_next(const struct node *leaf)
{
    return node_children(leaf)[0];
}

static inline void leaf_set_next(struct node *leaf, struct node *next)
{
    node_children(leaf)[0] = next;
}

/*
 * Makes an empty leaf stand for the figure's [...] with that number. It may be at any depth below
 * the root, and has its place in the chain of leaves.
 */
static inline void node_leave_out(struct node *leaf, uint32_t number)
{
    assert(leaf->is_leaf && leaf->count == 0 && "the number lies in the room for pairs");
    leaf->kind = NODE_LEFT_OUT;
    leaf->keys[0] = number;
}

static inline bool node_is_left_out(const struct node *node)
{
    return node->kind == NODE_LEFT_OUT;
}

static inline uint32_t node_left_out_number(const struct node *node)
{
    assert(node_is_left_out(node) && "no other node has a number");
    return (uint32_t)node->keys[0];
}

static inline bool node_overflows(const struct node *node)
{
    return node->count > node->max_keys;
}

static inline struct pair node_pair(const struct node *node, uint32_t slot)
{
    return (struct pair){node->keys[slot], node_values(node)[slot]};
}

static inline void node_set_pair(struct node *node, uint32_t slot, struct pair pair)
{
    node->keys[slot] = pair.key;
    node_values(node)[slot] = pair.value;
}

/* The two ranges may overlap. No count changes. */
static inline void node_move_pairs(struct node *to, uint32_t to_slot, const struct node *from,
                                   uint32_t from_slot, uint32_t count)
{
    memmove(to->keys + to_slot, from->keys + from_slot, count * sizeof(int64_t));
    memmove(node_values(to) + to_slot, node_values(from) + from_slot, count * sizeof(int64_t));
}

static inline void node_move_children(struct node *to, uint32_t to_slot, const struct node *from,
                                      uint32_t from_slot, uint32_t count)
{
    memmove(node_children(to) + to_slot, node_children(from) + from_slot,
            count * sizeof(struct node *));
}

static inline void node_insert_pair(struct node *node, uint32_t slot, struct pair pair)
{
    debug_assert(!node_overflows(node) && "there is room for only one key too many");
    node_move_pairs(node, slot + 1, node, slot, node->count - slot);
    node_set_pair(node, slot, pair);
    node->count++;
}

static inline struct pair node_remove_pair(struct node *node, uint32_t slot)
{
    debug_assert(slot < node->count && "there is no pair past the count");
    const struct pair pair = node_pair(node, slot);
    node->count--;
    node_move_pairs(node, slot, node, slot + 1, node->count - slot);
    return pair;
}

/* These two go before the call that inserts or removes the pair, while the count still holds. */
static inline void node_insert_child(struct node *branch, uint32_t slot, struct node *child)
{
    node_move_children(branch, slot + 1, branch, slot, branch->count + 1 - slot);
    node_children(branch)[slot] = child;
}

static inline struct node *node_remove_child(struct node *branch, uint32_t slot)
{
    struct node *child = node_child(branch, slot);
    node_move_children(branch, slot, branch, slot + 1, branch->count - slot);
    return child;
}

/*
 * How many of the node's keys are at or below `key`. In a branch that is the child to follow, and
 * a key that is present sits just before it.
 */
uint32_t node_rank(const struct node *node, int64_t key);

struct node *node_first_leaf(struct node *node);
struct node *node_last_leaf(struct node *node);

/* Where one thread's nodes come from, all of one shape. A zeroed pool is an empty one. */
struct node_pool {
    alignas(64) struct arena arena;
    struct node *spare[2]; /* released branches and leaves, chained through their first link */
};

/* A node with no keys. It is one that was released, if there is one. */
struct node *node_create(struct node_pool *pool, uint32_t degree, bool is_leaf);

void node_release(struct node_pool *pool, struct node *node);

/* Releases the top `levels` of a subtree. */
void node_release_levels(struct node_pool *pool, struct node *node, uint32_t levels);

#endif
