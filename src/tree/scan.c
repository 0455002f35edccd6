#include "bptree/tree/scan.h"

struct scan {
    const struct rules *rules;
    struct range range;
    struct pair_sink sink;
};

static bool scan_leaf(const struct scan *scan, const struct node *leaf)
{
    uint32_t first = 0;
    uint32_t end = leaf->count;
    if (leaf->keys[0] < scan->range.start)
        first = node_rank(leaf, scan->range.start - 1);
    if (leaf->keys[end - 1] > scan->range.end)
        end = node_rank(leaf, scan->range.end);
    const struct run run = {
        .keys = leaf->keys + first, .values = node_values(leaf) + first, .count = end - first};
    return first >= end || scan->sink.take(scan->sink.context, run);
}

/* The B+ tree's way: find the first leaf, then follow the links. */
static bool scan_along_leaves(const struct scan *scan, const struct tree *tree)
{
    struct path path;
    tree_descend(tree, scan->range.start, &path);
    for (const struct node *leaf = path.nodes[path.length - 1];
         leaf != NULL && leaf->keys[0] <= scan->range.end; leaf = leaf_next(leaf)) {
        if (!scan_leaf(scan, leaf))
            return false;
    }
    return true;
}

static bool scan_separator_before(const struct scan *scan, const struct place *place)
{
    const struct pair *low = &place->low;
    if (scan->rules->copies_up || !place->has_low || low->key < scan->range.start ||
        low->key > scan->range.end)
        return true;
    return scan->sink.take(scan->sink.context,
                           (struct run){.keys = &low->key, .values = &low->value, .count = 1});
}

/* For what links cannot do: go backward, or pass the pairs in a classic B-tree's branches. */
static bool subtree_scan(const struct scan *scan, const struct place *place,
                         const struct node *node)
{
    const struct range *range = &scan->range;
    if (node->is_leaf && range->reverse)
        return scan_leaf(scan, node) && scan_separator_before(scan, place);
    if (node->is_leaf)
        return scan_separator_before(scan, place) && scan_leaf(scan, node);

    const uint32_t first = branch_child_for(scan->rules, node, range->start);
    const uint32_t last = branch_child_for(scan->rules, node, range->end);
    for (uint32_t step = 0; first + step <= last; step++) {
        const uint32_t slot = range->reverse ? last - step : first + step;
        const struct place below = place_of_child(place, node, slot);
        if (!subtree_scan(scan, &below, node_child(node, slot)))
            return false;
    }
    return true;
}

bool tree_scan(const struct tree *tree, struct range range, struct pair_sink sink)
{
    const struct scan scan = {.rules = &tree->shape.rules, .range = range, .sink = sink};
    if (tree->root == NULL)
        return true;
    if (scan.rules->copies_up && !range.reverse)
        return scan_along_leaves(&scan, tree);
    return subtree_scan(&scan, &(struct place){0}, tree->root);
}
