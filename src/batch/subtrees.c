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
        *children++ = (struct subtree){node_child(parent->root, 0), parent->top, parent->fence};
        for (uint32_t slot = 1; slot <= parent->root->count; slot++) {
            struct node *child = node_child(parent->root, slot);
            *children++ = (struct subtree){child, child,
                                           parent->root->keys[slot - 1] + rules->equal_goes_left};
        }
    }
}

bool tree_list_subtrees(const struct tree *tree, size_t wanted, size_t most, struct subtrees *cut)
{
    *cut = (struct subtrees){memory_bulk(1, sizeof *cut->list), 1, tree->height - 1};
    if (cut->list == NULL)
        return false;
    cut->list[0] = (struct subtree){tree->root, tree->root, INT64_MIN};

    while (cut->level > 0 && cut->count < wanted) {
        const size_t count = count_children(cut);
        if (count > most)
            break;
        struct subtree *children = memory_bulk(count, sizeof *children);
        if (children != NULL)
            list_children(&tree->shape.rules, cut, children);
        memory_release(cut->list);
        *cut = (struct subtrees){children, count, cut->level - 1};
        if (children == NULL)
            return false;
    }
    return true;
}
