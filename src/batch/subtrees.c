#include "bptree/batch/subtrees.h"

static size_t count_children(const struct subtrees *cut)
{
    size_t children = 0;
    for (size_t i = 0; i < cut->count; i++)
        children += cut->list[i].root->count + 1;
    return children;
}

static void list_children(const struct rules *rules, const struct subtrees *cut,
                          struct subtree *children)
{
    for (const struct subtree *parent = cut->list; parent < cut->list + cut->count; parent++) {
        *children++ = (struct subtree){
            .root = node_child(parent->root, 0), .top = parent->top, .fence = parent->fence};
        for (uint32_t slot = 1; slot <= parent->root->count; slot++) {
            struct node *child = node_child(parent->root, slot);
            *children++ =
                (struct subtree){.root = child,
                                 .top = child,
                                 .fence = parent->root->keys[slot - 1] + rules->equal_goes_left};
        }
    }
}

bool tree_list_subtrees(const struct tree *tree, size_t wanted, size_t most, struct subtrees *cut)
{
    *cut = (struct subtrees){
        .list = memory_bulk(1, sizeof *cut->list), .count = 1, .level = tree->height - 1};
    if (cut->list == NULL)
        return false;
    cut->list[0] = (struct subtree){.root = tree->root, .top = tree->root, .fence = INT64_MIN};

    while (cut->level > 0 && cut->count < wanted) {
        const size_t count = count_children(cut);
        if (count > most)
            break;
        struct subtree *children = memory_bulk(count, sizeof *children);
        if (children != NULL)
            list_children(&tree->shape.rules, cut, children);
        memory_release(cut->list);
        *cut = (struct subtrees){.list = children, .count = count, .level = cut->level - 1};
        if (children == NULL)
            return false;
    }
    return true;
}
