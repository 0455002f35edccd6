#include "bptree/view/trace.h"

#include <inttypes.h>

/* Adds `before`, then the node's keys in brackets. */
static void add_node(struct buffer *text, const char *before, const struct node *node)
{
    buffer_format(text, "%s[", before);
    buffer_add_numbers(text, node->keys, node->count, " ");
    buffer_add_text(text, "]");
}

static void add_both_nodes(struct buffer *text, const char *before, const struct step *step)
{
    add_node(text, before, step->node);
    add_node(text, " and ", step->right);
}

static const char *kind_of(const struct node *node)
{
    return node->is_leaf ? "leaf" : "non-leaf node";
}

static const char *side_of(const struct step *step)
{
    return step->side == SIDE_LEFT ? "left" : "right";
}

/* Whether an entry passes through the parent, as against a copy of one being made for it. */
static bool moves_separator(const struct rules *rules, const struct step *step)
{
    return rules_move_separator(rules, step->node->is_leaf);
}

static void tell_entry(struct buffer *text, const struct step *step, const char *verb,
                       const char *preposition)
{
    buffer_format(text, "%s %" PRId64 " %s the %s", verb, step->pair.key, preposition,
                  step->kind == STEP_RECEIVE ? "parent" : "leaf");
    add_node(text, ": ", step->node);
}

static void tell_split(struct buffer *text, const struct rules *rules, const struct step *step)
{
    buffer_format(text, rules->works_downward ? "split the full %s" : "overflow: split the %s",
                  kind_of(step->node));
    add_both_nodes(text, " into ", step);
    buffer_format(text, ", %s %" PRId64 " up", moves_separator(rules, step) ? "move" : "copy",
                  step->pair.key);
}

static void tell_node(struct buffer *text, const char *before, const struct node *node)
{
    buffer_format(text, "%sthe %s", before, kind_of(node));
    add_node(text, " ", node);
}

static void tell_underflow(struct buffer *text, const struct shape *shape, const struct step *step)
{
    const uint32_t least = shape_least(shape, step->node->is_leaf);
    if (shape->rules.works_downward) {
        tell_node(text, "", step->node);
        buffer_add_text(text, " is next, and has no key to spare");
        return;
    }
    tell_node(text, "underflow: ", step->node);
    buffer_format(text, " needs %" PRIu32 " key%s", least, plural(least));
}

static void tell_sharing(struct buffer *text, const struct rules *rules, const struct step *step)
{
    if (step->kind == STEP_RESPLIT)
        buffer_format(text, "merge with the %s sibling%s and split again", side_of(step),
                      step->node->count + step->right->count >= step->node->max_keys ? ", overflow"
                                                                                     : "");
    else
        buffer_format(text, "borrow from the %s sibling%s", side_of(step),
                      moves_separator(rules, step) ? ", rotating through the parent" : "");
    add_both_nodes(text, ": ", step);
}

static void tell_merge(struct buffer *text, const struct rules *rules, const struct step *step)
{
    if (step->kind == STEP_JOIN)
        buffer_format(text, "drop %" PRId64 " and merge its two children", step->pair.key);
    else if (step->kind == STEP_SINK)
        buffer_format(text, "merge the two children of %" PRId64 " around it", step->pair.key);
    else
        buffer_format(text, "merge with the %s sibling, %s the separator %" PRId64, side_of(step),
                      moves_separator(rules, step) ? "pulling down" : "dropping", step->pair.key);
    add_node(text, ": ", step->node);
    add_node(text, ", parent ", step->parent);
}

static void tell_separator(struct buffer *text, const struct step *step)
{
    if (step->kind == STEP_SUCCEED)
        buffer_format(text, "replace %" PRId64 " with its %s %" PRId64, step->old_key,
                      step->pair.key < step->old_key ? "predecessor" : "successor", step->pair.key);
    else if (step->kind == STEP_KEEP)
        buffer_format(text, "separator %" PRId64 " stays", step->pair.key);
    else
        buffer_format(text, "%sseparator %" PRId64 " becomes %" PRId64,
                      step->kind == STEP_RENEW ? "stale " : "", step->old_key, step->pair.key);
    add_node(text, ": ", step->node);
}

static void tell_height(struct buffer *text, const struct step *step)
{
    if (step->node == NULL) {
        buffer_add_text(text, "the tree is empty: height 0");
        return;
    }
    add_node(text, step->kind == STEP_GROW ? "new root " : "the empty root gives way to ",
             step->node);
    buffer_format(text, ": height %" PRIu32, step->level + 1);
}

static void tell_step(struct buffer *text, const struct tree *tree, const struct step *step)
{
    const struct rules *rules = &tree->shape.rules;
    switch (step->kind) {
    case STEP_ENTER:
        tell_node(text, "enter ", step->node);
        break;
    case STEP_PUT:
    case STEP_RECEIVE:
        tell_entry(text, step, "put", "into");
        break;
    case STEP_TAKE:
        tell_entry(text, step, "take", "out of");
        break;
    case STEP_SPLIT:
        tell_split(text, rules, step);
        break;
    case STEP_SHORT:
        tell_underflow(text, &tree->shape, step);
        break;
    case STEP_BORROW:
    case STEP_RESPLIT:
        tell_sharing(text, rules, step);
        break;
    case STEP_MERGE:
    case STEP_JOIN:
    case STEP_SINK:
        tell_merge(text, rules, step);
        break;
    case STEP_SEPARATOR:
    case STEP_RENEW:
    case STEP_SUCCEED:
    case STEP_KEEP:
        tell_separator(text, step);
        break;
    case STEP_GROW:
    case STEP_SHRINK:
        tell_height(text, step);
        break;
    }
}

static void see_step(void *context, const struct step *step)
{
    struct trace *trace = context;
    buffer_add_text(trace->text, "  ");
    tell_step(trace->text, trace->tree, step);
    buffer_add_text(trace->text, "\n");
}

struct observer trace_observer(struct trace *trace)
{
    return (struct observer){.see = see_step, .context = trace, .lowest_level = 0};
}

static void tell_path(struct buffer *text, const struct path *path)
{
    if (path->length == 0)
        return;
    tell_node(text, "  reach ", path->nodes[path->length - 1]);
    for (uint32_t depth = 0; depth + 1 < path->length; depth++)
        add_node(text, depth == 0 ? " by way of " : " ", path->nodes[depth]);
    buffer_add_text(text, "\n");
}

void trace_row(struct trace *trace, enum trace_action action, struct pair row)
{
    struct buffer *text = trace->text;
    struct path path;
    if (action == TRACE_DELETE)
        buffer_format(text, "delete %" PRId64 "\n", row.key);
    else
        buffer_format(text, "insert %" PRId64 ",%" PRId64 "\n", row.key, row.value);
    tree_descend(trace->tree, row.key, &path);
    /* On the way down the path changes as it goes, and the steps tell it. */
    if (!trace->tree->shape.rules.works_downward || path.found != (action == TRACE_DELETE))
        tell_path(text, &path);

    if (action == TRACE_DELETE && !path.found)
        buffer_add_text(text, "  the key is absent: nothing changes\n");
    else if (action != TRACE_DELETE && path.found)
        buffer_format(text, "  the key is a duplicate: its value %" PRId64 " %s\n",
                      path_pair(&path).value, action == TRACE_REPLACE ? "is replaced" : "stays");
}
