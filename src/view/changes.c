#include "bptree/view/changes.h"

bool node_set_has(const struct node_set *set, const struct node *node)
{
    for (size_t i = 0; i < set->count; i++) {
        if (set->nodes[i] == node)
            return true;
    }
    return false;
}

void node_set_add(struct node_set *set, const struct node *node)
{
    if (node != NULL && set->count < NODE_SET_MOST && !node_set_has(set, node))
        set->nodes[set->count++] = node;
}

/* Three kinds of step only look at a node. Every other kind changes the nodes that it names. */
void changes_add_step(struct changes *changes, const struct step *step)
{
    if (step->kind == STEP_ENTER || step->kind == STEP_KEEP || step->kind == STEP_SHORT)
        return;
    /* Stale separators may be all over a large tree, and must not crowd out the row's own steps. */
    if (step->kind == STEP_RENEW && changes->changed.count >= NODE_SET_MOST / 2)
        return;
    node_set_add(&changes->changed, step->node);
    node_set_add(&changes->changed, step->right);
    node_set_add(&changes->changed, step->parent);
}

/*
 * A search for a node's first key passes through that node. A node that a merge has released can
 * still be read in its pool, but the search does not meet it, so nothing is added for it.
 */
static void add_way_to(struct node_set *way, const struct tree *tree, const struct node *node)
{
    struct path path;
    tree_descend(tree, node->keys[0], &path);
    while (path.length > 0 && path.nodes[path.length - 1] != node)
        path.length--;
    for (uint32_t depth = 0; depth < path.length; depth++)
        node_set_add(way, path.nodes[depth]);
}

/* The set may fill up. So start with the row's own steps, which come after any stale separators. */
void changes_locate(struct changes *changes, const struct tree *tree)
{
    changes->to_mend = NULL;
    changes->way.count = 0;
    for (size_t i = changes->changed.count; i-- > 0;)
        add_way_to(&changes->way, tree, changes->changed.nodes[i]);
}

void changes_locate_midway(struct changes *changes, const struct tree *tree,
                           const struct node *node, const struct node *parent)
{
    node_set_add(&changes->changed, node);
    changes_locate(changes, tree);
    add_way_to(&changes->way, tree, parent != NULL ? parent : node);
    node_set_add(&changes->way, node);
    changes->to_mend = node;
}
