#include "bptree/exercise/lookup.h"

static void read_node(struct lookup *lookup, const struct node *node)
{
    lookup->nodes_read++;
    trace_read(lookup->trace, node);
    changes_add_node(lookup->marks, node);
}

/* A B+ tree is read down to the range's start, and along the leaves until its end has been seen. */
static void read_along_leaves(struct lookup *lookup)
{
    struct path path;
    tree_descend(lookup->trace->tree, lookup->range.start, &path);
    for (uint32_t depth = 0; depth < path.length; depth++)
        read_node(lookup, path.nodes[depth]);
    const struct node *leaf = path.nodes[path.length - 1];
    while (!lookup->is_search && leaf->keys[leaf->count - 1] < lookup->range.end &&
           leaf_next(leaf) != NULL) {
        leaf = leaf_next(leaf);
        read_node(lookup, leaf);
    }
}

/* A classic B-tree has no links, so each child is read whose bounds leave room for the range. */
static void read_subtree(struct lookup *lookup, const struct node *node)
{
    read_node(lookup, node);
    for (uint32_t slot = node_rank(node, lookup->range.start);
         !node->is_leaf && slot <= node->count; slot++) {
        if (slot > 0 && node->keys[slot - 1] >= lookup->range.end)
            break;
        read_subtree(lookup, node_child(node, slot));
    }
}

static bool take_keys(void *context, struct run run)
{
    struct lookup *lookup = context;
    for (uint32_t i = 0; i < run.count; i++)
        buffer_format(lookup->found, " %s", lookup->trace->names[run.keys[i]].word);
    lookup->keys_found += run.count;
    return true;
}

void lookup_run(struct lookup *lookup)
{
    const struct tree *tree = lookup->trace->tree;
    if (tree->root == NULL || lookup->range.start > lookup->range.end)
        return;
    if (tree->shape.rules.copies_up)
        read_along_leaves(lookup);
    else
        read_subtree(lookup, tree->root);
    tree_scan(tree, lookup->range, (struct pair_sink){take_keys, lookup});
}
