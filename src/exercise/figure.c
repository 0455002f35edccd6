#include "bptree/exercise/figure.h"

#include <string.h>

#include "bptree/base/memory.h"

/* The nodes from `first` up to `end`. */
struct level {
    struct figure_node *first;
    struct figure_node *end;
};

static size_t size_of(struct level level)
{
    return (size_t)(level.end - level.first);
}

static size_t children_of(const struct figure_node *node)
{
    return node->left_out > 0 ? 0 : node->count + 1;
}

static size_t children_due(struct level level)
{
    size_t due = 0;
    for (const struct figure_node *node = level.first; node < level.end; node++)
        due += children_of(node);
    return due;
}

/*
 * The first level of `rest`, which should have `due` nodes. A level ends at the next slash. But
 * slashes may be left out: if enough nodes for a further level stand before that slash, this level
 * ends after its `due` nodes. `was_parted` says that a slash stands before it.
 */
static struct level next_level(struct level rest, size_t due, bool was_parted)
{
    struct level written = {rest.first, rest.first + 1};
    while (written.end < rest.end && !written.end->after_slash)
        written.end++;
    const struct level counted = {rest.first, rest.first + size_min(due, size_of(written))};
    const size_t beyond = size_of(written) - size_of(counted);
    const size_t next_due = children_due(counted);
    const size_t least_beyond = was_parted ? next_due : size_min(due, next_due);
    return due > 0 && least_beyond > 0 && beyond >= least_beyond ? counted : written;
}

/* Takes from `rest` the nodes that start below the parent's upper bound. */
static size_t children_by_keys(const struct figure_node *parent, struct level rest)
{
    const int64_t *high = parent->bounds[SIDE_RIGHT];
    const struct figure_node *child = rest.first;
    while (child < rest.end && (high == NULL || child->count == 0 || child->keys[0] < *high))
        child++;
    return (size_t)(child - rest.first);
}

/* The parent's keys become its children's bounds only if it has the right number of children. */
static void give_children(struct figure_node *parent, struct figure_node *children, uint32_t count)
{
    const bool separates = count == parent->count + 1;
    parent->children = children;
    parent->child_count = count;
    for (uint32_t slot = 0; slot < count; slot++) {
        struct figure_node *child = &children[slot];
        child->depth = parent->depth + 1;
        memcpy(child->bounds, parent->bounds, sizeof child->bounds);
        if (separates && slot > 0)
            child->bounds[SIDE_LEFT] = &parent->keys[slot - 1];
        if (separates && slot < parent->count)
            child->bounds[SIDE_RIGHT] = &parent->keys[slot];
    }
}

/* The last parent that can have children takes any that are left over. */
static void link_levels(struct level parents, struct level children)
{
    const bool adds_up = size_of(children) == children_due(parents);
    while (size_of(parents) > 1 && parents.end[-1].left_out > 0)
        parents.end--;
    for (struct figure_node *parent = parents.first; parent < parents.end; parent++) {
        size_t count = children_of(parent);
        if (!adds_up && count > 0)
            count = children_by_keys(parent, children);
        if (parent + 1 == parents.end)
            count = size_of(children);
        give_children(parent, children.first, (uint32_t)count);
        children.first += count;
    }
}

bool figure_link(struct figure *figure)
{
    struct figure_node *end = figure->nodes + figure->node_count;
    struct level level = {figure->nodes, figure->nodes + 1};
    if (figure->node_count == 1 && figure->nodes->count == 0)
        figure->node_count = 0;
    for (uint32_t height = 1; level.end < end; height++) {
        if (height == HEIGHT_MAX)
            return false;
        const struct level below =
            next_level((struct level){level.end, end}, children_due(level), level.end->after_slash);
        link_levels(level, below);
        level = below;
    }
    for (struct figure_node *node = level.first; node < level.end; node++)
        node->hides_children = figure->ends_in_ellipsis;
    return true;
}

/* Adds the nodes that lie `depth` levels below `node`. */
static void add_level(struct figure *figure, size_t *capacity, const struct node *node,
                      uint32_t depth)
{
    if (depth > 0) {
        for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
            add_level(figure, capacity, node_child(node, slot), depth - 1);
        return;
    }
    figure->nodes =
        memory_grow(figure->nodes, capacity, figure->node_count + 1, sizeof *figure->nodes);
    figure->nodes[figure->node_count++] = (struct figure_node){
        .keys = node->keys,
        .count = node->count,
        .left_out = node_is_left_out(node) ? node_left_out_number(node) : 0,
    };
}

struct figure figure_of_tree(const struct tree *tree)
{
    struct figure figure = {0};
    size_t capacity = 0;
    if (tree->root == NULL)
        return figure;
    for (uint32_t depth = 0; depth < tree->height; depth++) {
        const uint32_t first = figure.node_count;
        add_level(&figure, &capacity, tree->root, depth);
        if (first < figure.node_count)
            figure.nodes[first].after_slash = true;
    }
    figure_link(&figure);
    return figure;
}

static bool are_same(const struct figure_node *a, const struct figure_node *b)
{
    if (a->count != b->count || a->depth != b->depth || (a->left_out > 0) != (b->left_out > 0))
        return false;
    return a->count == 0 || memcmp(a->keys, b->keys, a->count * sizeof *a->keys) == 0;
}

uint32_t figures_count_same(const struct figure *a, const struct figure *b)
{
    uint32_t same = 0;
    while (same < a->node_count && same < b->node_count &&
           are_same(&a->nodes[same], &b->nodes[same]))
        same++;
    return same;
}

bool figures_equal(const struct figure *a, const struct figure *b)
{
    return a->node_count == b->node_count && figures_count_same(a, b) == a->node_count;
}

static bool have_same_keys(const struct figure_node *written, const struct node *node)
{
    return written->count == node->count &&
           memcmp(written->keys, node->keys, node->count * sizeof *node->keys) == 0;
}

static bool may_match(const struct figure_node *written, const struct node *node, struct tree *tree)
{
    if (written->left_out > 0 || !tree_knows(tree, node))
        return true;
    if (!have_same_keys(written, node))
        return false;
    if (!written->hides_children && written->child_count != (node->is_leaf ? 0 : node->count + 1))
        return false;
    for (uint32_t slot = 0; slot < written->child_count; slot++) {
        if (!may_match(&written->children[slot], node_child(node, slot), tree))
            return false;
    }
    return true;
}

bool figure_matches(const struct figure *figure, struct tree *tree)
{
    if (figure->node_count == 0 || tree->root == NULL)
        return figure->node_count == 0 && tree->root == NULL;
    if (may_match(figure->nodes, tree->root, tree))
        return tree->needed == NULL;
    tree->needed = NULL;
    return false;
}

uint32_t figure_count_left_out(const struct figure *figure)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < figure->node_count; i++)
        count += figure->nodes[i].left_out > 0;
    return count;
}

bool figure_shows_all(const struct figure *figure)
{
    return figure_count_left_out(figure) == 0 && !figure->ends_in_ellipsis;
}

bool figure_may_have_keys_of(const struct figure *figure, const struct tree *tree)
{
    uint64_t count = 0;
    if (tree->has_left_out)
        return true;
    for (uint32_t i = 0; i < figure->node_count; i++) {
        const struct figure_node *node = &figure->nodes[i];
        if (!rules_keep_pairs_in(&tree->shape.rules, figure_node_is_leaf(node)))
            continue;
        for (uint32_t slot = 0; slot < node->count; slot++, count++) {
            struct path path;
            tree_descend(tree, node->keys[slot], &path);
            if (!path.found)
                return false;
        }
    }
    return !figure_shows_all(figure) || count == tree->pair_count;
}

static struct node *build_node(const struct figure_node *written, struct tree *tree,
                               struct node **last_leaf)
{
    const bool is_leaf = written->child_count == 0;
    struct node *node = node_create(tree->pool, shape_degree(&tree->shape, is_leaf), is_leaf);
    if (written->left_out > 0) {
        node_leave_out(node, written->left_out);
        tree->has_left_out = true;
    }
    for (; node->count < written->count; node->count++)
        node_set_pair(node, node->count, (struct pair){.key = written->keys[node->count]});
    for (uint32_t slot = 0; slot < written->child_count; slot++)
        node_children(node)[slot] = build_node(&written->children[slot], tree, last_leaf);
    tree->pair_count += rules_keep_pairs_in(&tree->shape.rules, is_leaf) ? node->count : 0;
    if (is_leaf && *last_leaf != NULL)
        leaf_set_next(*last_leaf, node);
    if (is_leaf)
        *last_leaf = node;
    return node;
}

/* Its separators are not marked as stale, or the first delete would renew them all. */
void figure_build(const struct figure *figure, struct tree *tree)
{
    struct node *last_leaf = NULL;
    tree_clear(tree, tree->shape);
    if (figure->node_count == 0)
        return;
    tree->root = build_node(figure->nodes, tree, &last_leaf);
    tree->height = figure->nodes[figure->node_count - 1].depth + 1;
}

void figure_node_add(const struct figure_node *node, const struct key_name *names,
                     struct buffer *text)
{
    if (node->left_out > 0)
        buffer_add_text(text, "[...]");
    else
        keys_add_bracketed(text, names, node->keys, node->count);
}

void figure_add_brackets(const struct figure *figure, const struct key_name *names,
                         struct buffer *text)
{
    if (figure->node_count == 0)
        buffer_add_text(text, "[]");
    for (uint32_t i = 0; i < figure->node_count; i++) {
        const struct figure_node *node = &figure->nodes[i];
        if (i > 0)
            buffer_add_text(text, node->depth > node[-1].depth ? " / " : " ");
        figure_node_add(node, names, text);
    }
    buffer_add_text(text, figure->ends_in_ellipsis ? " / ..." : "");
}
