#include "bptree/exercise/action.h"

#include "bptree/tree/tree.h"

static bool read_node(struct lookup *lookup, const struct node *node)
{
    lookup->nodes_read++;
    if (lookup->trace != NULL) {
        trace_read(lookup->trace, node);
        node_set_add(lookup->marks, node);
    }
    return tree_knows(lookup->tree, node);
}

static void take_key(struct lookup *lookup, int64_t key)
{
    if (lookup->found == NULL || key < lookup->range.start || key > lookup->range.end)
        return;
    buffer_format(lookup->found, " %s", lookup->trace->names[key].word);
    lookup->keys_found++;
}

/* A B+ tree is read down to the range's start, and along the leaves until its end has been seen. */
static void read_along_leaves(struct lookup *lookup)
{
    struct path path;
    tree_descend(lookup->tree, lookup->range.start, &path);
    for (uint32_t depth = 0; depth + 1 < path.length; depth++)
        read_node(lookup, path.nodes[depth]);
    for (const struct node *leaf = path.nodes[path.length - 1];
         leaf != NULL && read_node(lookup, leaf); leaf = leaf_next(leaf)) {
        for (uint32_t slot = 0; slot < leaf->count; slot++)
            take_key(lookup, leaf->keys[slot]);
        /* One key can be in one leaf only. */
        if (lookup->verb == VERB_SEARCH || leaf->keys[leaf->count - 1] >= lookup->range.end)
            break;
    }
}

/* A classic B-tree has no links, so each child is read whose bounds leave room for the range. */
static void read_subtree(struct lookup *lookup, const struct node *node)
{
    if (!read_node(lookup, node))
        return;
    for (uint32_t slot = node_rank(node, lookup->range.start); slot <= node->count; slot++) {
        if (slot > 0)
            take_key(lookup, node->keys[slot - 1]);
        if (slot > 0 && node->keys[slot - 1] >= lookup->range.end)
            break;
        if (!node->is_leaf)
            read_subtree(lookup, node_child(node, slot));
    }
}

void lookup_run(struct lookup *lookup)
{
    const struct tree *tree = lookup->tree;
    lookup->range = (struct range){.start = lookup->keys[0],
                                   .end = lookup->keys[lookup->verb == VERB_RANGE ? 1 : 0]};
    if (tree->root == NULL || lookup->range.start > lookup->range.end)
        return;
    if (tree->shape.rules.copies_up)
        read_along_leaves(lookup);
    else
        read_subtree(lookup, tree->root);
}

void action_apply(const struct action *action, struct tree *tree)
{
    if (action->verb == VERB_FROM)
        figure_build(&action->figure, tree);
    else if (action->load.per_leaf > 0)
        tree_bulk_load(tree, action->keys, action->load.key_count, action->load.per_leaf);
    else if (action->verb == VERB_INSERT || action->verb == VERB_DELETE)
        (void)tree_change(tree, (struct pair){.key = action->keys[0]}, action->verb == VERB_DELETE);
    /* A look-up changes nothing, but may need what is left out. */
    else if (action->verb != VERB_EXPECT && tree->has_left_out)
        lookup_run(&(struct lookup){.tree = tree, .verb = action->verb, .keys = action->keys});
}

const struct action *actions_apply(struct actions actions, struct tree *tree)
{
    const struct action *action = actions.first;
    for (; action < actions.end; action++) {
        if (action->verb == VERB_EXPECT && !figure_matches(&action->figure, tree))
            break;
        action_apply(action, tree);
        if (tree->needed != NULL)
            break;
    }
    return action;
}
