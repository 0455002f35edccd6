/*
 * A tree as a student keeps it on paper. It shares no code with src/tree/, and knows only what the
 * sentences of --explain say: each function does what the paragraph of its name tells a reader to.
 */
#ifndef TESTS_PAPER_TREE_H
#define TESTS_PAPER_TREE_H

#include "unit.h"

#include <stdlib.h>
#include <string.h>

enum {
    PAPER_ROOM = 24 /* for two nodes of degree 10, joined */
};

struct node_rules {
    size_t fewest, most;
    size_t splits_at, keeps;
    struct {
        bool borrows, is_left;
    } order[4];
};

struct paper_rules {
    struct node_rules leaf, branch;
    bool copies, equal_is_left, goes_down;
    bool split_copies_left, borrow_copies_left;
    bool splits_again, splits_again_earlier;
    bool separators_stay, replaces_from_left, has_exception, asks_left_first;
};

struct paper_node {
    size_t count;
    int64_t keys[PAPER_ROOM];
    struct paper_node *children[PAPER_ROOM + 1]; /* all NULL in a leaf */
};

struct paper_tree {
    struct paper_rules rules;
    struct paper_node *root;
};

static inline struct paper_node *new_node(void)
{
    struct paper_node *node = calloc(1, sizeof *node);
    assert_non_null(node);
    return node;
}

static inline bool is_leaf(const struct paper_node *node)
{
    return node->children[0] == NULL;
}

static inline void release_nodes(struct paper_node *node)
{
    for (size_t i = 0; !is_leaf(node) && i <= node->count; i++)
        release_nodes(node->children[i]);
    free(node);
}

static inline const struct node_rules *rules_for(const struct paper_rules *rules,
                                                 const struct paper_node *node)
{
    return is_leaf(node) ? &rules->leaf : &rules->branch;
}

static inline bool has_spare(const struct paper_rules *rules, const struct paper_node *node)
{
    return node->count > rules_for(rules, node)->fewest;
}

/* Both move a key together with the child on its right. */
static inline void put(struct paper_node *node, size_t at, int64_t key, struct paper_node *child)
{
    for (size_t i = node->count++; i > at; i--) {
        node->keys[i] = node->keys[i - 1];
        node->children[i + 1] = node->children[i];
    }
    node->keys[at] = key;
    node->children[at + 1] = child;
}

static inline void drop(struct paper_node *node, size_t at)
{
    for (node->count--; at < node->count; at++) {
        node->keys[at] = node->keys[at + 1];
        node->children[at + 1] = node->children[at + 2];
    }
}

static inline size_t keys_below(const struct paper_node *node, int64_t key)
{
    size_t at = 0;
    while (at < node->count && node->keys[at] < key)
        at++;
    return at;
}

static inline bool has_key(const struct paper_node *node, int64_t key)
{
    return keys_below(node, key) < node->count && node->keys[keys_below(node, key)] == key;
}

static inline size_t way_to(const struct paper_rules *rules, const struct paper_node *node,
                            int64_t key)
{
    return keys_below(node, key) + (has_key(node, key) && !rules->equal_is_left);
}

/* The nearest key in the subtree on one side of the separator at `at`. */
static inline int64_t neighbour(const struct paper_node *node, size_t at, bool on_left)
{
    for (node = node->children[at + !on_left]; !is_leaf(node);)
        node = node->children[on_left ? node->count : 0];
    return node->keys[on_left ? node->count - 1 : 0];
}

static inline void split(const struct paper_rules *rules, struct paper_node *parent, size_t at,
                         size_t keeps, bool copies_left)
{
    struct paper_node *left = parent->children[at];
    struct paper_node *right = new_node();
    const bool copies = rules->copies && is_leaf(left);
    right->children[0] = left->children[keeps + 1];
    for (size_t i = keeps + !copies; i < left->count; i++)
        put(right, right->count, left->keys[i], left->children[i + 1]);
    left->count = keeps;
    put(parent, at, left->keys[keeps - (copies && copies_left)], right);
}

static inline void merge(struct paper_node *parent, size_t at, bool with_separator)
{
    struct paper_node *left = parent->children[at];
    struct paper_node *right = parent->children[at + 1];
    if (with_separator)
        put(left, left->count, parent->keys[at], right->children[0]);
    for (size_t i = 0; i < right->count; i++)
        put(left, left->count, right->keys[i], right->children[i + 1]);
    drop(parent, at);
    free(right);
}

/* To move one key across comes to the same as to merge the two, and to cut one place further on. */
static inline void borrow(const struct paper_rules *rules, struct paper_node *parent, size_t at,
                          bool from_left)
{
    const struct paper_node *left = parent->children[at];
    size_t keeps = from_left ? left->count - 1 : left->count + 1;
    merge(parent, at, !(rules->copies && is_leaf(left)));
    if (rules->splits_again && !is_leaf(left))
        keeps = (left->count - rules->splits_again_earlier) / 2;
    split(rules, parent, at, keeps, rules->borrow_copies_left);
}

static inline void repair(const struct paper_rules *rules, struct paper_node *parent, size_t at)
{
    const struct paper_node *node = parent->children[at];
    const struct node_rules *own = rules_for(rules, node);
    const bool with_separator = !(rules->copies && is_leaf(node));
    for (size_t i = 0; i < COUNT_OF(own->order); i++) {
        const bool is_left = own->order[i].is_left;
        if (at == (is_left ? 0 : parent->count))
            continue;
        const struct paper_node *sibling = parent->children[is_left ? at - 1 : at + 1];
        if (own->order[i].borrows && has_spare(rules, sibling)) {
            borrow(rules, parent, at - is_left, is_left);
            return;
        }
        if (!own->order[i].borrows && node->count + sibling->count + with_separator <= own->most) {
            merge(parent, at - is_left, with_separator);
            return;
        }
    }
    fail();
}

static inline void split_if_due(const struct paper_rules *rules, struct paper_node *parent,
                                size_t at)
{
    const struct node_rules *own = rules_for(rules, parent->children[at]);
    assert_int_equal(own->splits_at, own->most + !rules->goes_down);
    if (parent->children[at]->count == own->splits_at)
        split(rules, parent, at, own->keeps, rules->split_copies_left);
}

static inline void insert_below(const struct paper_rules *rules, struct paper_node *node,
                                int64_t key)
{
    if (is_leaf(node)) {
        put(node, keys_below(node, key), key, NULL);
        return;
    }
    if (rules->goes_down)
        split_if_due(rules, node, way_to(rules, node, key));
    insert_below(rules, node->children[way_to(rules, node, key)], key);
    if (!rules->goes_down)
        split_if_due(rules, node, way_to(rules, node, key));
}

static inline void drop_keyless_root(struct paper_tree *tree)
{
    struct paper_node *root = tree->root;
    if (root->count > 0 || is_leaf(root))
        return;
    tree->root = root->children[0];
    free(root);
}

/* The key must be new. A node above the root takes the key that a split of the root sends up. */
static inline void paper_insert(struct paper_tree *tree, int64_t key)
{
    struct paper_node *above = new_node();
    above->children[0] = tree->root;
    tree->root = above;
    insert_below(&tree->rules, above, key);
    drop_keyless_root(tree);
}

/* Classic B-tree. Gives the child to go on in, and the key to delete there; false if none is. */
static inline bool replace_separator(const struct paper_rules *rules, struct paper_node *node,
                                     size_t *at, int64_t *key)
{
    bool on_left = rules->replaces_from_left;
    if (rules->goes_down || (rules->has_exception && is_leaf(node->children[0]))) {
        if (!has_spare(rules, node->children[*at + !rules->asks_left_first]))
            on_left = !on_left;
        if (!has_spare(rules, node->children[*at + !on_left])) {
            merge(node, *at, rules->goes_down);
            return rules->goes_down;
        }
    }
    *key = node->keys[*at] = neighbour(node, *at, on_left);
    *at += !on_left;
    return true;
}

static inline void delete_below(const struct paper_rules *rules, struct paper_node *node,
                                int64_t key)
{
    size_t at = keys_below(node, key);
    if (is_leaf(node)) {
        drop(node, at);
        return;
    }
    if (rules->copies || !has_key(node, key)) {
        if (rules->goes_down && !has_spare(rules, node->children[at]))
            repair(rules, node, at);
        at = way_to(rules, node, key);
    } else if (!replace_separator(rules, node, &at, &key)) {
        return;
    }
    delete_below(rules, node->children[at], key);
    if (node->children[at]->count < rules_for(rules, node->children[at])->fewest)
        repair(rules, node, at);
}

/* The key must be there. */
static inline void paper_delete(struct paper_tree *tree, int64_t key)
{
    const struct paper_rules *rules = &tree->rules;
    delete_below(rules, tree->root, key);
    drop_keyless_root(tree);
    for (struct paper_node *node = tree->root; !is_leaf(node);
         node = node->children[way_to(rules, node, key)]) {
        const size_t at = keys_below(node, key);
        if (has_key(node, key) && !rules->separators_stay)
            node->keys[at] = neighbour(node, at, rules->replaces_from_left);
    }
}

#endif
