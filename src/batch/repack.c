#include "bptree/batch/repack.h"

#include "bptree/batch/scout.h"

enum {
    QUEUED_PAIRS = 512
};

struct repacking {
    struct tree *tree;
    const struct outline *outline;
    /* The way to the old leaf that is being emptied; its rank is the next slot to take. */
    struct path old;
    size_t number;
    /* Pairs that are left, on their way from the old leaves to the new. */
    int64_t keys[QUEUED_PAIRS];
    int64_t values[QUEUED_PAIRS];
    uint32_t queue_begin;
    uint32_t queue_end;
    size_t next_starts[HEIGHT_MAX];
    struct node *last_leaf;
};

/* Returns the number after those of the subtree's pairs. */
static size_t add_subtree(struct outline *outline, const struct node *node, uint32_t level,
                          size_t number)
{
    outline_add_node(&outline->levels[level], number, node->count);
    if (level == 0) {
        memcpy(outline->keys.keys + number, node->keys, node->count * sizeof *node->keys);
        return number + node->count;
    }
    prefetch_for_walk(node, level);
    for (uint32_t slot = 0; slot <= node->count; slot++)
        number = add_subtree(outline, node_child(node, slot), level - 1, number);
    return number;
}

bool outline_of_tree(struct outline *outline, const struct tree *tree)
{
    if (!outline_init(outline, &tree->shape, tree->height, (size_t)tree->pair_count))
        return false;
    add_subtree(outline, tree->root, tree->height - 1, 0);
    key_list_seal(&outline->keys);
    return true;
}

static void descend_to_first_leaf(struct path *path, uint32_t depth, struct node *node)
{
    for (;; depth++, node = node_child(node, 0)) {
        path->nodes[depth] = node;
        path->ranks[depth] = 0;
        if (node->is_leaf)
            break;
    }
    path->length = depth + 1;
}

/* Releases the old leaf, and each branch that has no more children. */
static void leave_old_leaf(struct repacking *repacking)
{
    struct path *old = &repacking->old;
    for (uint32_t depth = old->length - 1;; depth--) {
        node_release(repacking->tree->pool, old->nodes[depth]);
        if (depth == 0)
            return;
        const struct node *parent = old->nodes[depth - 1];
        if (old->ranks[depth - 1] < parent->count) {
            descend_to_first_leaf(old, depth, node_child(parent, ++old->ranks[depth - 1]));
            return;
        }
    }
}

static void fill_queue(struct repacking *repacking)
{
    const struct outline *outline = repacking->outline;
    struct path *old = &repacking->old;
    size_t number = repacking->number;
    uint32_t end = 0;
    while (end < QUEUED_PAIRS && number < outline->numbers) {
        const struct node *leaf = old->nodes[old->length - 1];
        const int64_t *values = node_values(leaf);
        uint32_t slot = old->ranks[old->length - 1];
        const uint32_t stop = (uint32_t)size_min(leaf->count, slot + QUEUED_PAIRS - end);
        for (; slot < stop; slot++) {
            repacking->keys[end] = leaf->keys[slot];
            repacking->values[end] = values[slot];
            end += bitset_has(&outline->pairs, number++);
        }
        old->ranks[old->length - 1] = slot;
        if (slot == leaf->count)
            leave_old_leaf(repacking);
    }
    repacking->number = number;
    repacking->queue_begin = 0;
    repacking->queue_end = end;
}

static void fill_leaf(struct repacking *repacking, struct node *leaf)
{
    int64_t *values = node_values(leaf);
    for (uint32_t slot = 0; slot < leaf->count; slot++) {
        if (repacking->queue_begin == repacking->queue_end)
            fill_queue(repacking);
        leaf->keys[slot] = repacking->keys[repacking->queue_begin];
        values[slot] = repacking->values[repacking->queue_begin++];
    }
    if (repacking->last_leaf != NULL)
        leaf_set_next(repacking->last_leaf, leaf);
    repacking->last_leaf = leaf;
}

/* The next node on `level`, and all below it; NULL if memory runs out. */
static struct node *build_subtree(struct repacking *repacking, uint32_t level)
{
    const struct shape *shape = &repacking->tree->shape;
    const struct outline_level *nodes = &repacking->outline->levels[level];
    const size_t start = repacking->next_starts[level];
    struct node *node = node_create(repacking->tree->pool, shape->degree, level == 0);
    if (node == NULL)
        return NULL;
    node->count = *outline_count(nodes, start);
    repacking->next_starts[level] = bitset_at_or_after(&nodes->starts, start + 1);
    if (level == 0) {
        fill_leaf(repacking, node);
        return node;
    }
    for (uint32_t slot = 0; slot <= node->count; slot++) {
        node_children(node)[slot] = build_subtree(repacking, level - 1);
        if (node_child(node, slot) == NULL)
            return NULL;
        if (slot > 0)
            node_set_pair(node, slot - 1, separator_original(&shape->rules, node, slot - 1));
    }
    return node;
}

bool tree_repack(struct tree *tree, const struct outline *outline)
{
    struct repacking repacking = {.tree = tree, .outline = outline};
    descend_to_first_leaf(&repacking.old, 0, tree->root);
    tree->height = outline->height;
    tree->has_stale_separators = false;
    tree->root = tree->height > 0 ? build_subtree(&repacking, tree->height - 1) : NULL;
    return tree->height == 0 || tree->root != NULL;
}
