#include "bptree/exercise/action.h"

bool action_apply(const struct action *action, struct tree *tree)
{
    struct path path;
    if (action->verb == VERB_FROM)
        return figure_build(&action->figure, tree);
    if (action->verb != VERB_INSERT && action->verb != VERB_DELETE)
        return true;
    tree_descend(tree, action->keys[0], &path);
    if (action->verb == VERB_INSERT)
        return path.found || tree_insert_at(tree, &path, (struct pair){.key = action->keys[0]});
    if (path.found)
        tree_delete_at(tree, &path);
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
    }
    *stop = action;
    return true;
}
