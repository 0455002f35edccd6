#include "bptree/exercise/action.h"

#include "bptree/exercise/lookup.h"
#include "bptree/tree/bulk_load.h"

static bool change(struct tree *tree, bool inserts, int64_t key)
{
    struct path path;
    tree_descend(tree, key, &path);
    if (path.length > 0 && !tree_knows(tree, path.nodes[path.length - 1]))
        return true;
    if (inserts)
        return path.found || tree_insert_at(tree, &path, (struct pair){.key = key});
    if (path.found)
        tree_delete_at(tree, &path);
    return true;
}

bool action_apply(const struct action *action, struct tree *tree)
{
    if (action->verb == VERB_FROM)
        return figure_build(&action->figure, tree);
    if (action->load.per_leaf > 0)
        return tree_bulk_load(tree, action->keys, action->load.key_count, action->load.per_leaf);
    if (action->verb == VERB_INSERT || action->verb == VERB_DELETE)
        return change(tree, action->verb == VERB_INSERT, action->keys[0]);
    /* A look-up changes nothing, but may need what is left out. */
    if (action->verb != VERB_EXPECT && tree->has_left_out)
        lookup_run(&(struct lookup){.tree = tree, .verb = action->verb, .keys = action->keys});
    return true;
}

bool actions_apply(struct actions actions, struct tree *tree, const struct action **stop)
{
    const struct action *action = actions.first;
    for (; action < actions.end; action++) {
        if (action->verb == VERB_EXPECT && figure_compare(&action->figure, tree) != LIKENESS_SAME)
            break;
        if (!action_apply(action, tree))
            return false;
        if (tree->needed != NULL)
            break;
    }
    *stop = action;
    return true;
}
