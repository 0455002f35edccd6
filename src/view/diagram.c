/*
 * A small tree is planned whole. Of a large one, a single path is followed down, the search's or
 * else the middle one, with the nearest siblings beside it and counts for all the rest.
 */
#include "bptree/view/diagram.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/tree/scan.h"

enum {
    MOST_KEYS_DRAWN_WHOLE = 300,
    /* A node with no more keys than this keeps them all, even when abridged. */
    FEW_KEYS = 4
};

struct planner {
    struct diagram *diagram;
    const struct rules *rules;
    struct diagram_options options;
    struct path path; /* the search's; of length 0 without one */
    bool out_of_memory;
};

/* Children from `first` to `last`, or the keys around them. */
struct window {
    uint32_t first;
    uint32_t last;
};

static uint64_t count_keys(const struct node *node, uint32_t levels)
{
    uint64_t keys = node->count;
    for (uint32_t slot = 0;
         !node->is_leaf && levels > 1 && slot <= node->count && keys <= MOST_KEYS_DRAWN_WHOLE;
         slot++)
        keys += count_keys(node_child(node, slot), levels - 1);
    return keys;
}

static uint64_t pairs_under(const struct planner *planner, const struct node *branch,
                            struct window children)
{
    struct census census = {0};
    for (uint32_t slot = children.first; slot <= children.last; slot++)
        census_add(&census, planner->rules, node_child(branch, slot));
    return census.pairs;
}

static struct box *add_box(struct planner *planner, struct box box)
{
    struct diagram *diagram = planner->diagram;
    struct box *boxes =
        memory_grow(diagram->boxes, &diagram->box_capacity, diagram->box_count + 1, sizeof *boxes);
    planner->out_of_memory |= boxes == NULL;
    if (boxes == NULL)
        return NULL;
    box.first_cell = diagram->cell_count;
    box.end = diagram->box_count + 1;
    diagram->rows = box.depth < diagram->rows ? diagram->rows : box.depth + 1;
    diagram->boxes = boxes;
    boxes[diagram->box_count] = box;
    return &boxes[diagram->box_count++];
}

static void add_cell(struct planner *planner, struct box *box, bool is_key, int64_t number)
{
    struct diagram *diagram = planner->diagram;
    struct cell *cells = memory_grow(diagram->cells, &diagram->cell_capacity,
                                     diagram->cell_count + 1, sizeof *cells);
    planner->out_of_memory |= cells == NULL;
    if (cells == NULL)
        return;
    struct cell *cell = &cells[diagram->cell_count++];
    diagram->cells = cells;
    cell->is_key = is_key;
    cell->is_found = is_key && box->on_path && box->depth + 1 == planner->path.length &&
                     number == planner->options.key;
    (void)snprintf(cell->text, sizeof cell->text, is_key ? "%" PRId64 : "(%" PRId64 " more)",
                   number);
    box->cell_count++;
}

/* Adds the keys from `first` up to `end`, or one cell that counts them if that is shorter. */
static void add_keys(struct planner *planner, struct box *box, const struct node *node,
                     uint32_t first, uint32_t end, bool wanted)
{
    if (!wanted && end > first + 1) {
        add_cell(planner, box, false, end - first);
        return;
    }
    for (uint32_t slot = first; slot < end; slot++)
        add_cell(planner, box, true, node->keys[slot]);
}

/* Keeps the outermost keys and those beside `shown`. Returns the cells before child shown.first. */
static size_t add_cells(struct planner *planner, struct box *box, const struct node *node,
                        struct window shown)
{
    const uint32_t first = shown.first > 0 ? shown.first - 1 : 0;
    const uint32_t end = shown.last < node->count ? shown.last + 1 : node->count;
    add_keys(planner, box, node, 0, first > 0, true);
    add_keys(planner, box, node, 1, first, false);
    const size_t anchor = box->cell_count + (shown.first > 0);
    add_keys(planner, box, node, first, end, true);
    add_keys(planner, box, node, end, node->count - 1, false);
    add_keys(planner, box, node, node->count - (end < node->count), node->count, true);
    return anchor;
}

static void add_gap(struct planner *planner, struct box place, const struct node *branch,
                    struct window children)
{
    const uint32_t count = children.last - children.first + 1;
    const uint64_t pairs = pairs_under(planner, branch, children);
    place.is_leaf = node_child(branch, 0)->is_leaf;
    (void)snprintf(place.note, sizeof place.note, "%" PRIu32 " %s, %" PRIu64 " pairs", count,
                   place.is_leaf ? "leaves" : "subtrees", pairs);
    add_box(planner, place);
}

/* The focus and a child on each side, and one more where a gap would stand for just that one. */
static struct window window_around(const struct node *node, uint32_t focus)
{
    const struct window near = {focus > 2 ? focus - 1 : 0,
                                focus + 2 < node->count ? focus + 1 : node->count};
    return node->count <= FEW_KEYS ? (struct window){0, node->count} : near;
}

static void add_node(struct planner *planner, struct box place, const struct node *node,
                     bool followed);

static void add_children(struct planner *planner, size_t parent, const struct node *branch,
                         struct window shown, size_t anchor, uint32_t focus)
{
    struct diagram *diagram = planner->diagram;
    const size_t cell_count = diagram->boxes[parent].cell_count;
    struct box place = {.depth = diagram->boxes[parent].depth + 1, .parent = parent};
    if (shown.first > 0)
        add_gap(planner, place, branch, (struct window){0, shown.first - 1});
    for (uint32_t slot = shown.first; slot <= shown.last; slot++) {
        place.anchor = anchor++;
        add_node(planner, place, node_child(branch, slot), slot == focus);
    }
    place.anchor = cell_count;
    if (shown.last < branch->count)
        add_gap(planner, place, branch, (struct window){shown.last + 1, branch->count});
    diagram->boxes[parent].end = diagram->box_count;
}

static void add_node(struct planner *planner, struct box place, const struct node *node,
                     bool followed)
{
    const struct path *path = &planner->path;
    const struct window all = {0, node->count};
    const bool abridged = planner->diagram->abridged || place.depth >= planner->options.depth;
    place.is_leaf = node->is_leaf;
    place.on_path = place.depth < path->length && path->nodes[place.depth] == node;
    const uint32_t focus = place.on_path ? path->ranks[place.depth] : node->count / 2;
    const bool within_depth = place.depth + 1 < planner->options.depth;
    const bool opened = !node->is_leaf && ((place.on_path && place.depth + 1 < path->length) ||
                                           (within_depth && (followed || !abridged)));

    struct window shown = all;
    if (followed && (abridged || (opened && !within_depth)))
        shown = window_around(node, focus);
    else if (abridged && node->count > FEW_KEYS)
        shown.last = 0;

    struct box *box = add_box(planner, place);
    if (box == NULL)
        return;
    const size_t anchor = add_cells(planner, box, node, shown);
    if (opened)
        add_children(planner, planner->diagram->box_count - 1, node, shown, anchor,
                     followed ? focus : UINT32_MAX);
    else if (!node->is_leaf)
        (void)snprintf(box->note, sizeof box->note, "%" PRIu64 " pairs below",
                       pairs_under(planner, node, all));
}

static void write_caption(struct diagram *diagram, const struct planner *planner)
{
    const int64_t key = planner->options.key;
    if (diagram->box_count == 0)
        (void)snprintf(diagram->caption, sizeof diagram->caption, "empty tree");
    else if (planner->path.found)
        (void)snprintf(diagram->caption, sizeof diagram->caption, "key %" PRId64 ": value %" PRId64,
                       key, path_pair(&planner->path).value);
    else if (planner->options.has_key)
        (void)snprintf(diagram->caption, sizeof diagram->caption, "key %" PRId64 ": not found",
                       key);
}

bool diagram_make(struct diagram *diagram, const struct tree *tree, struct diagram_options options)
{
    struct planner planner = {.diagram = diagram, .rules = &tree->shape.rules, .options = options};
    *diagram = (struct diagram){.links_leaves = tree->shape.rules.copies_up};
    if (options.has_key)
        tree_descend(tree, options.key, &planner.path);
    if (tree->root != NULL) {
        diagram->abridged = count_keys(tree->root, options.depth) > MOST_KEYS_DRAWN_WHOLE;
        add_node(&planner, (struct box){0}, tree->root, true);
    }
    write_caption(diagram, &planner);
    return !planner.out_of_memory;
}

void diagram_release(struct diagram *diagram)
{
    memory_release(diagram->boxes);
    memory_release(diagram->cells);
}
