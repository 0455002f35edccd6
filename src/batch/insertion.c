#include "bptree/batch/insertion.h"

#include "bptree/batch/descents.h"
#include "bptree/batch/loose_leaf.h"
#include "bptree/batch/wide_leaf.h"

enum {
    DENSE_ROWS_PER_LEAF = 4
};

static size_t origin_of(const struct insertion *insertion, size_t row)
{
    return insertion->origins == NULL ? row : insertion->origins[row];
}

static bool miss_row(const struct insertion *insertion, size_t row)
{
    if (insertion->misses->count++ == 0)
        insertion->misses->first_row = origin_of(insertion, row);
    if (insertion->missed != NULL)
        insertion->missed[origin_of(insertion, row)] = true;
    return true;
}

static bool is_present(const struct insertion *insertion, size_t row, const struct path *path)
{
    return path->found ||
           (insertion->key_above != NULL && *insertion->key_above == insertion->rows[row].key);
}

/* Whether a new row splits a node. Unless the rules work downward, that starts with its leaf. */
static bool meets_full_node(const struct tree *tree, const struct path *path)
{
    bool full = false;
    for (uint32_t depth = tree->shape.rules.works_downward ? 0 : path->length - 1;
         depth < path->length; depth++)
        full |= path->nodes[depth]->count == path->nodes[depth]->max_keys;
    return full;
}

/* Working downward, the plain insert descends once more. A trace has to show even that. */
static bool would_descend_in_vain(const struct insertion *insertion, const struct path *path)
{
    const struct tree *tree = insertion->tree;
    const bool is_traced = tree->observer != NULL && insertion->origins == NULL;
    if (!tree->shape.rules.works_downward || is_traced || path->length == 0)
        return false;
    return !meets_full_node(tree, path);
}

static bool insert_row(void *context, size_t row, struct path *path)
{
    struct insertion *insertion = context;
    struct tree *tree = insertion->tree;
    if (is_present(insertion, row, path))
        return miss_row(insertion, row);
    insertion->row = row;
    if (!would_descend_in_vain(insertion, path))
        return tree_insert_at(tree, path, insertion->rows[row]);
    node_insert_pair(path->nodes[path->length - 1], path->ranks[path->length - 1],
                     insertion->rows[row]);
    tree->pair_count++;
    return true;
}

static bool insert_into_wide_leaf(void *context, size_t row, struct path *path)
{
    struct insertion *insertion = context;
    if (path->length == 0 || is_present(insertion, row, path))
        return insert_row(context, row, path);
    struct node *leaf = path->nodes[path->length - 1];
    const bool appends = leaf->waiting == 0 && path->ranks[path->length - 1] == leaf->count;
    uint32_t rank = 0;
    if (wide_leaf_has_waiting(leaf, insertion->rows[row].key, &rank))
        return miss_row(insertion, row);
    if (appends || meets_full_node(insertion->tree, path)) {
        wide_leaf_settle(leaf);
        return insert_row(context, row, path);
    }
    wide_leaf_add(leaf, rank, insertion->rows[row]);
    insertion->tree->pair_count++;
    return true;
}

bool rows_are_sorted(const struct pair *rows, size_t count)
{
    bool rising = true;
    bool falling = true;
    for (size_t row = 1; row < count && (rising || falling); row++) {
        rising &= rows[row - 1].key <= rows[row].key;
        falling &= rows[row - 1].key >= rows[row].key;
    }
    return rising || falling;
}

static void settle_leaves(struct node *node, void (*settle)(struct node *leaf))
{
    if (node->is_leaf)
        settle(node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        settle_leaves(node_child(node, slot), settle);
}

bool insert_in_order(struct insertion *insertion, bool sorted)
{
    const size_t count = insertion->count;
    struct tree *tree = insertion->tree;
    const struct rules *rules = &tree->shape.rules;
    const bool wide = tree->shape.degree >= WIDE_DEGREE && count > 1;
    const bool direct = rules->copies_up && !wide && !sorted;
    const bool loose = direct && insertion->is_dense && leaves_may_be_loose(tree->shape.degree);
    const struct path_visitor visitor = {wide ? insert_into_wide_leaf : insert_row, insertion};
    enum insert_manner manner = INSERT_BY_VISITS;
    if (direct)
        manner = loose ? INSERT_LOOSELY : INSERT_DIRECTLY;
    const bool inserted = sorted ? descend_sorted(tree, insertion->rows, count, visitor)
                                 : descend_to_insert(tree, insertion->rows, count, manner, visitor);
    if (inserted && (wide || loose))
        settle_leaves(tree->root, wide ? wide_leaf_settle : loose_leaf_settle);
    return inserted;
}

bool rows_are_dense(const struct tree *tree, size_t count)
{
    return (uint64_t)count * tree->shape.degree >= DENSE_ROWS_PER_LEAF * tree->pair_count;
}
