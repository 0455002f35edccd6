#include "bptree/exercise/scene.h"

/* To join and split again is a way of borrowing, and counts as that alone. */
static void count_step(struct counts *counts, const struct step *step)
{
    const enum step_kind kind = step->kind;
    counts->leaf_splits += kind == STEP_SPLIT && step->node->is_leaf;
    counts->other_splits += kind == STEP_SPLIT && !step->node->is_leaf;
    counts->borrows += kind == STEP_BORROW || kind == STEP_RESPLIT;
    counts->merges += kind == STEP_MERGE || kind == STEP_JOIN || kind == STEP_SINK;
}

static void pause_at(struct scene *scene, const struct node *node, const struct node *parent,
                     const char *trouble)
{
    const size_t title_length = scene->account.title.length;
    buffer_add_text(&scene->account.title, ", midway");
    account_tell_trouble(&scene->account, node, trouble);
    changes_locate_midway(&scene->account.changes, &scene->tree, node, parent);
    scene->midway++;
    scene->show_midway(scene->context);
    scene->account.title.length = title_length;
    account_clear_words(&scene->account);
}

/* Rules that work on the way down split a full node before they enter it, so none overflows. */
static void pause_if_full(struct scene *scene, const struct node *next)
{
    if (scene->show_midway != NULL && scene->inserts && next->count == next->max_keys)
        pause_at(scene, next, NULL, "is full");
}

/* After each of these steps, all nodes are joined to the tree, so it can be drawn. */
static void pause_after(struct scene *scene, const struct step *step)
{
    const struct node *node = step->node;
    const bool downward = scene->tree.shape.rules.works_downward;
    if (step->kind == STEP_SHORT)
        pause_at(scene, node, step->parent, downward ? "has no key to spare" : "underflows");
    else if ((step->kind == STEP_PUT || step->kind == STEP_RECEIVE) && node_overflows(node))
        pause_at(scene, node, NULL, "overflows");
    else if (step->kind == STEP_ENTER && !node->is_leaf)
        pause_if_full(scene, node_child(node, node_rank(node, scene->account.picture.key)));
}

static void see_step(void *context, const struct step *step)
{
    struct scene *scene = context;
    account_see_step(&scene->account, step);
    count_step(&scene->counts, step);
    if (scene->show_midway != NULL)
        pause_after(scene, step);
}

void scene_start(struct scene *scene, const struct shape *shape, const struct key_name *names)
{
    *scene = (struct scene){.observer = {.see = see_step, .context = scene}};
    tree_init(&scene->tree, *shape);
    scene->tree.observer = &scene->observer;
    account_start(&scene->account, &scene->tree, names);
}

static void tell_change(struct scene *scene, bool deletes, int64_t key)
{
    struct path path;
    trace_descent(&scene->account.trace, deletes ? TRACE_DELETE : TRACE_INSERT, key, &path);
    if (path.found != deletes)
        buffer_format(&scene->account.result.text, "%s, so nothing changes",
                      deletes ? "absent" : "a duplicate");
    scene->inserts = !deletes && !path.found;
    if (scene->tree.shape.rules.works_downward && scene->tree.root != NULL)
        pause_if_full(scene, scene->tree.root);
}

static void look_up(struct scene *scene, enum verb verb, const int64_t *keys)
{
    struct buffer *result = &scene->account.result.text;
    struct buffer found = {0};
    struct lookup lookup = {
        .tree = &scene->tree,
        .verb = verb,
        .keys = keys,
        .trace = &scene->account.trace,
        .marks = &scene->account.changes.changed,
        .found = &found,
    };
    lookup_run(&lookup);
    scene->sought = lookup.range;
    scene->account.changes.sought = &scene->sought;
    buffer_format(result, "%zu node%s read, ", lookup.nodes_read, plural(lookup.nodes_read));
    if (verb == VERB_SEARCH) {
        buffer_add_text(result, lookup.keys_found > 0 ? "found" : "not found");
    } else if (lookup.keys_found == 0) {
        buffer_format(result, "no key found%s",
                      keys[0] > keys[1] ? ", as the first bound is above the second" : "");
    } else {
        buffer_format(result, "%zu key%s found:", lookup.keys_found, plural(lookup.keys_found));
        buffer_add_buffer(result, &found);
    }
    buffer_release(&found);
}

static void tell_load(struct scene *scene, const struct action *action)
{
    const size_t repeats = action->load.repeats;
    buffer_add_text(&scene->account.title, "load");
    if (repeats > 0)
        buffer_format(&scene->account.result.text, "skips %zu duplicate%s", repeats,
                      plural(repeats));
}

static void tell_verb(struct scene *scene, const struct action *action)
{
    const enum verb verb = action->verb;
    buffer_add_text(&scene->account.title, verb_names[verb]);
    if (verb_takes_tree(verb))
        return;
    for (size_t i = 0; i < verb_key_count(verb); i++)
        buffer_format(&scene->account.title, " %s",
                      scene->account.trace.names[action->keys[i]].word);
    scene->account.picture.key = action->keys[0];
    if (verb == VERB_INSERT || verb == VERB_DELETE)
        tell_change(scene, verb == VERB_DELETE, action->keys[0]);
    else
        look_up(scene, verb, action->keys);
}

void scene_play(struct scene *scene, const struct action *action)
{
    account_clear(&scene->account);
    const bool loads = action->load.per_leaf > 0;
    if (loads)
        tell_load(scene, action);
    else
        tell_verb(scene, action);
    action_apply(action, &scene->tree);
    /* After a load every node is new, so none is marked. */
    if (loads)
        scene->account.changes = (struct changes){0};
    scene->midway = 0;
    changes_locate(&scene->account.changes, &scene->tree);
}

void scene_release(struct scene *scene)
{
    tree_release(&scene->tree);
    account_release(&scene->account);
}
