#include "bptree/view/trace.h"

#include <inttypes.h>

#include "bptree/base/assertions.h"
#include "bptree/base/memory.h"

/* Adds `before`, then the node's keys in brackets. */
static void add_node(const struct trace *trace, const char *before, const struct node *node)
{
    buffer_add_text(trace->text, before);
    const size_t start = trace->text->length;
    keys_add_bracketed(trace->text, trace->names, node->keys, node->count);
    struct node_places *places = trace->places;
    if (places == NULL)
        return;
    places->list =
        memory_grow(places->list, &places->capacity, places->count + 1, sizeof *places->list);
    places->list[places->count++] = (struct node_place){start, trace->text->length};
}

static void add_both_nodes(const struct trace *trace, const char *before, const struct step *step)
{
    add_node(trace, before, step->node);
    add_node(trace, " and ", step->right);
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
static bool moves_separator(const struct trace *trace, const struct step *step)
{
    return rules_move_separator(&trace->tree->shape.rules, step->node->is_leaf);
}

static void tell_entry(const struct trace *trace, const struct step *step)
{
    buffer_format(
        trace->text, step->kind == STEP_TAKE ? "take %s out of the %s" : "put %s into the %s",
        KEY_WORD(trace->names, step->pair.key), step->kind == STEP_RECEIVE ? "parent" : "leaf");
    add_node(trace, ": ", step->node);
}

static void tell_split(const struct trace *trace, const struct step *step)
{
    buffer_format(trace->text,
                  trace->tree->shape.rules.works_downward ? "split the full %s"
                                                          : "overflow: split the %s",
                  kind_of(step->node));
    add_both_nodes(trace, " into ", step);
    buffer_format(trace->text, ", %s %s up", moves_separator(trace, step) ? "move" : "copy",
                  KEY_WORD(trace->names, step->pair.key));
}

void trace_name_node(const struct trace *trace, const struct node *node)
{
    buffer_format(trace->text, "the %s", kind_of(node));
    add_node(trace, " ", node);
}

static void tell_node(const struct trace *trace, const char *before, const struct node *node)
{
    buffer_add_text(trace->text, before);
    trace_name_node(trace, node);
}

static void tell_underflow(const struct trace *trace, const struct step *step)
{
    const struct shape *shape = &trace->tree->shape;
    const uint32_t least = shape_least(shape, step->node->is_leaf);
    if (shape->rules.works_downward) {
        tell_node(trace, "", step->node);
        buffer_add_text(trace->text, " is next, and has no key to spare");
        return;
    }
    tell_node(trace, "underflow: ", step->node);
    buffer_format(trace->text, " needs %" PRIu32 " key%s", least, plural(least));
}

static void tell_sharing(const struct trace *trace, const struct step *step)
{
    if (step->kind == STEP_RESPLIT)
        buffer_format(trace->text, "merge with the %s sibling%s and split again", side_of(step),
                      step->node->count + step->right->count >= step->node->max_keys ? ", overflow"
                                                                                     : "");
    else
        buffer_format(trace->text, "borrow from the %s sibling%s", side_of(step),
                      moves_separator(trace, step) ? ", rotating through the parent" : "");
    add_both_nodes(trace, ": ", step);
}

static void tell_merge(const struct trace *trace, const struct step *step)
{
    if (step->kind == STEP_JOIN)
        buffer_format(trace->text, "drop %s and merge its two children",
                      KEY_WORD(trace->names, step->pair.key));
    else if (step->kind == STEP_SINK)
        buffer_format(trace->text, "merge the two children of %s around it",
                      KEY_WORD(trace->names, step->pair.key));
    else
        buffer_format(trace->text, "merge with the %s sibling, %s the separator %s", side_of(step),
                      moves_separator(trace, step) ? "pulling down" : "dropping",
                      KEY_WORD(trace->names, step->pair.key));
    add_node(trace, ": ", step->node);
    add_node(trace, ", parent ", step->parent);
}

static void tell_separator(const struct trace *trace, const struct step *step)
{
    if (step->kind == STEP_SUCCEED)
        buffer_format(trace->text, "replace %s with its %s %s",
                      KEY_WORD(trace->names, step->old_key),
                      step->pair.key < step->old_key ? "predecessor" : "successor",
                      KEY_WORD(trace->names, step->pair.key));
    else if (step->kind == STEP_KEEP)
        buffer_format(trace->text, "separator %s stays", KEY_WORD(trace->names, step->pair.key));
    else
        buffer_format(
            trace->text, "%sseparator %s becomes %s", step->kind == STEP_RENEW ? "stale " : "",
            KEY_WORD(trace->names, step->old_key), KEY_WORD(trace->names, step->pair.key));
    add_node(trace, ": ", step->node);
}

static void tell_height(const struct trace *trace, const struct step *step)
{
    if (step->node == NULL) {
        buffer_add_text(trace->text, "the tree is empty: height 0");
        return;
    }
    add_node(trace, step->kind == STEP_GROW ? "new root " : "the empty root gives way to ",
             step->node);
    buffer_format(trace->text, ": height %" PRIu32, step->level + 1);
}

void trace_see_step(void *context, const struct step *step)
{
    const struct trace *trace = context;
    buffer_add_text(trace->text, "  ");
    switch (step->kind) {
    case STEP_ENTER:
    case STEP_FILL:
        tell_node(trace, step->kind == STEP_ENTER ? "enter " : "fill ", step->node);
        break;
    case STEP_PUT:
    case STEP_RECEIVE:
    case STEP_TAKE:
        tell_entry(trace, step);
        break;
    case STEP_SPLIT:
        tell_split(trace, step);
        break;
    case STEP_SHORT:
        tell_underflow(trace, step);
        break;
    case STEP_BORROW:
    case STEP_RESPLIT:
        tell_sharing(trace, step);
        break;
    case STEP_MERGE:
    case STEP_JOIN:
    case STEP_SINK:
        tell_merge(trace, step);
        break;
    case STEP_SEPARATOR:
    case STEP_RENEW:
    case STEP_SUCCEED:
    case STEP_KEEP:
        tell_separator(trace, step);
        break;
    case STEP_GROW:
    case STEP_SHRINK:
        tell_height(trace, step);
        break;
    }
    buffer_add_text(trace->text, "\n");
}

struct observer trace_observer(struct trace *trace)
{
    return (struct observer){.see = trace_see_step, .context = trace};
}

void trace_read(struct trace *trace, const struct node *node)
{
    tell_node(trace, "  read ", node);
    buffer_add_text(trace->text, "\n");
}

static void tell_sibling(const struct trace *trace, const char *side, const struct node *sibling)
{
    buffer_format(trace->text, "  its %s sibling is ", side);
    if (node_is_left_out(sibling))
        buffer_add_text(trace->text, "left out");
    else
        add_node(trace, "", sibling);
    buffer_add_text(trace->text, "\n");
}

void trace_siblings(struct trace *trace, const struct node *parent, const struct node *child)
{
    uint32_t slot = 0;
    while (node_child(parent, slot) != child) {
        assert(slot < parent->count && "the node is a child of this parent");
        slot++;
    }
    if (slot > 0)
        tell_sibling(trace, "left", node_child(parent, slot - 1));
    if (slot < parent->count)
        tell_sibling(trace, "right", node_child(parent, slot + 1));
}

void trace_descent(struct trace *trace, enum trace_action action, int64_t key, struct path *path)
{
    tree_descend(trace->tree, key, path);
    const bool will_change = path->found == (action == TRACE_DELETE);
    /* On the way down the path changes as it goes, and the steps tell it. */
    if (path->length == 0 || (trace->tree->shape.rules.works_downward && will_change))
        return;
    tell_node(trace, "  reach ", path->nodes[path->length - 1]);
    for (uint32_t depth = 0; depth + 1 < path->length; depth++)
        add_node(trace, depth == 0 ? " by way of " : " ", path->nodes[depth]);
    buffer_add_text(trace->text, "\n");
}

void trace_add_title(struct buffer *text, enum trace_action action, struct pair row)
{
    if (action == TRACE_DELETE)
        buffer_format(text, "delete %" PRId64, row.key);
    else
        buffer_format(text, "insert %" PRId64 ",%" PRId64, row.key, row.value);
}

void trace_way(struct trace *trace, enum trace_action action, int64_t key)
{
    struct path path;
    trace_descent(trace, action, key, &path);
    if (action == TRACE_DELETE && !path.found)
        buffer_add_text(trace->text, "  the key is absent: nothing changes\n");
    else if (action != TRACE_DELETE && path.found)
        buffer_format(trace->text, "  the key is a duplicate: its value %" PRId64 " %s\n",
                      path_pair(&path).value, action == TRACE_REPLACE ? "is replaced" : "stays");
}

void trace_row(struct trace *trace, enum trace_action action, struct pair row)
{
    trace_add_title(trace->text, action, row);
    buffer_add_text(trace->text, "\n");
    trace_way(trace, action, row.key);
}
