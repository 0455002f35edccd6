#include "bptree/tree/verify.h"

#include <inttypes.h>

bool verify_key_count(const struct shape *shape, const struct place *place, bool is_leaf,
                      uint64_t count, struct error *error)
{
    const uint32_t most = shape_degree(shape, is_leaf) - 1;
    const bool has_own_size = is_leaf && shape->rules.extra_leaf_keys != 0;
    if (count > most)
        return DAMAGE(error,
                      "overflow: the node has %" PRIu64 " keys, but at degree %" PRIu32
                      " a %s holds at most %" PRIu32 " and must split beyond that",
                      count, shape->degree, has_own_size ? "leaf" : "node", most);
    if (count == 0 && place->depth == 0)
        return DAMAGE(error, "the root has no key: an empty tree has no node at all, and an empty "
                             "non-leaf root gives way to its child");
    const uint32_t least = shape_least(shape, is_leaf);
    if (count < least && place->depth > 0)
        return DAMAGE(error,
                      "underflow: the node has %" PRIu64 " key%s, but at degree %" PRIu32
                      " any %s but the root holds at least %" PRIu32
                      " and must borrow or merge below that",
                      count, plural(count), shape->degree,
                      least != shape_least(shape, false) ? "leaf" : "node", least);
    return true;
}

static bool verify_depth(uint32_t height, const struct place *place, const struct node *node,
                         struct error *error)
{
    if (!node->is_leaf && place->depth + 1 >= HEIGHT_MAX)
        return DAMAGE(error, "non-leaf nodes are nested %d deep, which no tree can be", HEIGHT_MAX);
    if (height == 0 || node->is_leaf == (place->depth + 1 == height))
        return true;
    if (node->is_leaf)
        return DAMAGE(error,
                      "unequal depth: the path to this leaf has %" PRIu32 " nodes, but the path to "
                      "the first has %" PRIu32
                      "; is a non-leaf node missing, or a leaf one too many?",
                      place->depth + 1, height);
    return DAMAGE(error,
                  "unequal depth: all leaves are on one level, so a leaf is due here and not a "
                  "non-leaf node; is the last non-leaf node short of a child?");
}

static bool verify_order(const struct node *node, struct error *error)
{
    for (uint32_t slot = 1; slot < node->count; slot++) {
        const int64_t before = node->keys[slot - 1];
        const int64_t key = node->keys[slot];
        if (before < key)
            continue;
        if (before == key)
            return DAMAGE(error, "duplicate key: %" PRId64 " is in the node twice", key);
        return DAMAGE(error,
                      "keys out of order: %" PRId64 " follows %" PRId64
                      ", but a node's keys must ascend",
                      key, before);
    }
    return true;
}

static bool out_of_bounds(const struct rules *rules, int64_t key, enum side side, int64_t separator,
                          struct error *error)
{
    DAMAGE(error, "key out of bounds: %" PRId64 " is in the subtree %s of the separator %" PRId64,
           key, side == SIDE_LEFT ? "left" : "right", separator);
    if (key != separator)
        return error_append(error, ", where only %s%s keys belong",
                            side == SIDE_LEFT ? "smaller" : "greater",
                            rules_allow_equal(rules, side) ? " or equal" : "");
    if (rules->copies_up)
        return error_append(error,
                            ": it is a duplicate, or misplaced, since a key equal to a "
                            "separator belongs on its %s",
                            side == SIDE_LEFT ? "right" : "left");
    return error_append(error, ": it is a duplicate, since a B-tree holds each key once");
}

static bool verify_bounds(const struct rules *rules, const struct place *place,
                          const struct node *node, struct error *error)
{
    const int64_t first = node->keys[0];
    const int64_t last = node->keys[node->count - 1];
    if (place->has_low && !rules_allow_key(rules, first, SIDE_RIGHT, place->low.key))
        return out_of_bounds(rules, first, SIDE_RIGHT, place->low.key, error);
    if (place->has_high && !rules_allow_key(rules, last, SIDE_LEFT, place->high.key))
        return out_of_bounds(rules, last, SIDE_LEFT, place->high.key, error);
    return true;
}

bool verify_node(const struct shape *shape, uint32_t height, const struct place *place,
                 const struct node *node, struct error *error)
{
    return verify_key_count(shape, place, node->is_leaf, node->count, error) &&
           verify_depth(height, place, node, error) && verify_order(node, error) &&
           verify_bounds(&shape->rules, place, node, error);
}

struct tour {
    const struct tree *tree;
    const struct node *last_leaf;
    uint64_t pairs;
    uint32_t slots[HEIGHT_MAX];
    struct error *error;
};

static bool verify_leaf(struct tour *tour, const struct place *place, const struct node *leaf)
{
    const struct node *before = tour->last_leaf;
    tour->last_leaf = leaf;
    if (before != NULL && leaf_next(before) != leaf)
        return DAMAGE(tour->error, "broken link: the leaf before this one does not lead to it");
    if (!tour->tree->has_stale_separators &&
        leaf_has_stale_separator(&tour->tree->shape.rules, leaf, place))
        return DAMAGE(tour->error,
                      "stale separator: %" PRId64 " is not a copy of the pair next to it",
                      place_copy(&tour->tree->shape.rules, place)->key);
    return true;
}

static bool name_place(const struct tour *tour, uint32_t depth)
{
    error_append(tour->error, " (at the root");
    for (uint32_t step = 0; step < depth; step++)
        error_append(tour->error, ", child %" PRIu32, tour->slots[step]);
    return error_append(tour->error, ")");
}

static bool verify_subtree(struct tour *tour, const struct place *place, const struct node *node)
{
    const struct tree *tree = tour->tree;
    if (!verify_node(&tree->shape, tree->height, place, node, tour->error) ||
        (node->is_leaf && !verify_leaf(tour, place, node)))
        return name_place(tour, place->depth);
    tour->pairs += rules_keep_pairs_in(&tree->shape.rules, node->is_leaf) ? node->count : 0;
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        const struct place below = place_of_child(place, node, slot);
        tour->slots[place->depth] = slot;
        if (!verify_subtree(tour, &below, node_child(node, slot)))
            return false;
    }
    return true;
}

bool verify_tree(const struct tree *tree, struct error *error)
{
    struct tour tour = {.tree = tree, .error = error};
    if ((tree->root == NULL) != (tree->height == 0))
        return DAMAGE(error, "wrong height: it is 0 exactly when there is no root");
    if (tree->root != NULL && !verify_subtree(&tour, &(struct place){0}, tree->root))
        return false;
    if (tour.last_leaf != NULL && leaf_next(tour.last_leaf) != NULL)
        return DAMAGE(error, "broken link: the last leaf leads to another");
    if (tour.pairs != tree->pair_count)
        return DAMAGE(error, "wrong count: the tree holds %" PRIu64 " pairs, not %" PRIu64,
                      tour.pairs, tree->pair_count);
    return true;
}
