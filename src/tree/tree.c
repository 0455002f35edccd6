#include "bptree/tree/tree.h"

#include "bptree/base/parallel.h"

void tree_init(struct tree *tree, struct shape shape)
{
    *tree = (struct tree){
        .shape = shape,
        .pool = memory_zeroed(PARALLEL_MAX_WORKERS, sizeof *tree->pool),
    };
}

static void empty_pools(struct tree *tree)
{
    for (uint32_t worker = 0; tree->pool != NULL && worker < PARALLEL_MAX_WORKERS; worker++) {
        arena_release(&tree->pool[worker].arena);
        tree->pool[worker] = (struct node_pool){0};
    }
}

void tree_release(struct tree *tree)
{
    empty_pools(tree);
    memory_release(tree->pool);
    *tree = (struct tree){0};
}

/* Nodes are kept for the next tree only if they are of its size. */
void tree_clear(struct tree *tree, struct shape shape)
{
    if (shape.degree == tree->shape.degree &&
        shape.rules.extra_leaf_keys == tree->shape.rules.extra_leaf_keys)
        node_release_levels(tree->pool, tree->root, tree->height);
    else
        empty_pools(tree);
    *tree = (struct tree){.shape = shape, .pool = tree->pool, .observer = tree->observer};
}

void tree_descend(const struct tree *tree, int64_t key, struct path *path)
{
    path->length = 0;
    path->found = false;
    struct node *node = tree->root;
    for (uint32_t depth = 0; node != NULL; depth++) {
        const uint32_t rank = node_rank(node, key);
        if (path_extend(path, depth, &tree->shape.rules, node, rank, key))
            break;
        node = node_child(node, path->ranks[depth]);
    }
}

bool tree_change(struct tree *tree, struct pair pair, bool deletes)
{
    struct path path;
    tree_descend(tree, pair.key, &path);
    if (path.length > 0 && !tree_knows(tree, path.nodes[path.length - 1]))
        return false;
    if (path.found != deletes)
        return false;
    if (deletes)
        tree_delete_at(tree, &path);
    else
        tree_insert_at(tree, &path, pair);
    return true;
}

bool tree_replace_at(const struct path *path, struct pair pair)
{
    if (path_pair(path).value == pair.value)
        return false;
    for (uint32_t depth = 0; depth < path->length; depth++) {
        struct node *node = path->nodes[depth];
        const uint32_t rank = node_rank(node, pair.key);
        if (node_holds(node, rank, pair.key))
            node_set_pair(node, rank - 1, pair);
    }
    return true;
}
