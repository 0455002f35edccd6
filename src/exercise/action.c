/* Applies an exercise's actions to a tree. */
#include "bptree/exercise/script.h"

#include "bptree/tree/bulk_load.h"

bool action_apply(const struct action *action, struct tree *tree)
{
    if (action->verb == VERB_FROM)
        return figure_build(&action->figure, tree);
    if (action->load.per_leaf > 0)
        return tree_bulk_load(tree, action->keys, action->load.key_count, action->load.per_leaf);
    if (action->verb == VERB_INSERT || action->verb == VERB_DELETE)
        return tree_change(tree, (struct pair){.key = action->keys[0]},
                           action->verb == VERB_DELETE) != TREE_NO_MEMORY;
    /* A look-up changes nothing, but may need what is left out. */
    if (action->verb != VERB_EXPECT && tree->has_left_out)
        lookup_run(&(struct lookup){.tree = tree, .verb = action->verb, .keys = action->keys});
    return true;
}

bool actions_apply(struct actions actions, struct tree *tree, const struct action **stop)
{
    const struct action *action = actions.first;
    for (; action < actions.end; action++) {
        if (action->verb == VERB_EXPECT && !figure_matches(&action->figure, tree))
            break;
        if (!action_apply(action, tree))
            return false;
        if (tree->needed != NULL)
            break;
    }
    *stop = action;
    return true;
}
