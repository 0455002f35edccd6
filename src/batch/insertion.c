#include "bptree/batch/insertion.h"

#include "bptree/batch/direct_insert.h"
#include "bptree/batch/loose_leaf.h"
#include "bptree/batch/sorted_descent.h"
#include "bptree/batch/wide_leaf.h"

enum {
    DENSE_ROWS_PER_LEAF = 4
};

static bool miss_row(const struct insertion *insertion, size_t row)
{
    misses_add(insertion->misses, 1, insertion->origins == NULL ? row : insertion->origins[row]);
    return true;
}

static bool is_present(const struct insertion *insertion, size_t row, const struct path *path)
{
    return path->found ||
           (insertion->key_above != NULL && *insertion->key_above == insertion->rows[row].key);
}

static bool insert_row(void *context, size_t row, struct path *path)
{
    struct insertion *insertion = context;
    if (is_present(insertion, row, path))
        return miss_row(insertion, row);
    insertion->row = row;
    return tree_insert_at(insertion->tree, path, insertion->rows[row]);
}

static bool insert_into_wide_leaf(void *context, size_t row, struct path *path)
{
    struct insertion *insertion = context;
    if (path->length == 0 || is_present(insertion, row, path))
        return insert_row(context, row, path);
    struct node *leaf = path->nodes[path->length - 1];
    const bool appends = leaf->waiting == 0 && path->ranks[path->length - 1] == leaf->count;
    uint32_t rank = 0;
    if (appends || leaf->count == leaf->max_keys)
        return insert_row(context, row, path);
    if (wide_leaf_has_waiting(leaf, insertion->rows[row].key, &rank))
        return miss_row(insertion, row);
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
    const bool wide = tree->shape.degree >= WIDE_DEGREE && count > 1 && !rules->works_downward;
    const bool direct = rules->copies_up && !wide && !sorted;
    const bool loose = direct && insertion->is_dense && leaves_may_be_loose(tree->shape.degree);
    const struct path_visitor visitor = {.aim = AIM_INSERT,
                                         .visit = wide ? insert_into_wide_leaf : insert_row,
                                         .context = insertion};
    bool inserted = false;
    if (sorted)
        inserted = descend_each_sorted(tree, insertion->rows, count, visitor);
    else if (direct)
        inserted = insert_each_directly(tree, insertion->rows, count, loose, visitor);
    else
        inserted = descend_each(tree, insertion->rows, count, visitor);
    if (inserted && (wide || loose))
        settle_leaves(tree->root, wide ? wide_leaf_settle : loose_leaf_settle);
    return inserted;
}

bool rows_are_dense(const struct tree *tree, size_t count)
{
    return (uint64_t)count * tree->shape.degree >= DENSE_ROWS_PER_LEAF * tree->pair_count;
}
