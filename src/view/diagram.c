/*
 * A small tree is planned whole. Of a large one, a single path is followed down, the search's or
 * else the middle one, with the nearest siblings beside it and counts for all the rest. After a
 * change, the way to each changed node is followed.
 */
#include "bptree/view/diagram.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    MOST_KEYS_DRAWN_WHOLE = 300,
    MOST_KEYS_DRAWN_WHOLE_IN_A_SERIES = 80,
    /* A node with no more keys than this keeps them all, even when abridged. */
    FEW_KEYS = 4
};

struct planner {
    struct diagram *diagram;
    const struct rules *rules;
    struct diagram_options options;
    struct path path;              /* the search's; of length 0 without one */
    const struct changes *changes; /* NULL if there are none */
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
    uint64_t pairs = 0;
    for (uint32_t slot = children.first; slot <= children.last; slot++) {
        const struct node *child = node_child(branch, slot);
        pairs += rules_keep_pairs_in(planner->rules, child->is_leaf) ? child->count : 0;
        if (!child->is_leaf)
            pairs += pairs_under(planner, child, (struct window){0, child->count});
    }
    return pairs;
}

static struct box *add_box(struct planner *planner, struct box box)
{
    struct diagram *diagram = planner->diagram;
    struct box *boxes =
        memory_grow(diagram->boxes, &diagram->box_capacity, diagram->box_count + 1, sizeof *boxes);
    box.first_cell = diagram->cell_count;
    box.end = diagram->box_count + 1;
    diagram->rows = box.depth < diagram->rows ? diagram->rows : box.depth + 1;
    diagram->boxes = boxes;
    boxes[diagram->box_count] = box;
    return &boxes[diagram->box_count++];
}

/* Whether this is the key that the picture is about, and not a mere copy of it. */
static bool is_found(const struct planner *planner, const struct box *box, int64_t key)
{
    const struct range *sought = planner->changes != NULL ? planner->changes->sought : NULL;
    if (sought != NULL ? key < sought->start || key > sought->end : key != planner->options.key)
        return false;
    if (box->mark == BOX_ON_PATH)
        return box->depth + 1 == planner->path.length;
    return box->mark != BOX_PLAIN && rules_keep_pairs_in(planner->rules, box->is_leaf);
}

static void add_cell(struct planner *planner, struct box *box, struct cell cell)
{
    struct diagram *diagram = planner->diagram;
    diagram->cells =
        memory_grow(diagram->cells, &diagram->cell_capacity, diagram->cell_count + 1, sizeof cell);
    diagram->cells[diagram->cell_count++] = cell;
    box->cell_count++;
}

/* Adds the keys from `first` up to `end`, or one cell that counts them if that is shorter. */
static void add_keys(struct planner *planner, struct box *box, const struct node *node,
                     uint32_t first, uint32_t end, bool wanted)
{
    if (!wanted && end > first + 1) {
        struct cell cell = {0};
        (void)snprintf(cell.text, sizeof cell.text, "(%" PRIu32 " more)", end - first);
        add_cell(planner, box, cell);
        return;
    }
    for (const int64_t *key = node->keys + first; key < node->keys + end; key++) {
        struct cell cell = {.is_key = true, .is_found = is_found(planner, box, *key)};
        cell.name = planner->options.names != NULL ? &planner->options.names[*key] : NULL;
        (void)snprintf(cell.text, sizeof cell.text, "%" PRId64, *key);
        add_cell(planner, box, cell);
    }
}

/* Keeps the outermost keys and those beside `shown`. Returns the cells before child shown.first. */
static size_t add_cells(struct planner *planner, struct box *box, const struct node *node,
                        struct window shown)
{
    if (node->count == 0) {
        static const struct cell empty = {.text = ""};
        static const struct cell ellipsis = {.text = "..."};
        add_cell(planner, box, box->left_out ? ellipsis : empty);
        return 0;
    }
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

static bool are_leaves(const struct node *branch, struct window children)
{
    for (uint32_t slot = children.first; slot <= children.last; slot++) {
        if (!node_child(branch, slot)->is_leaf || node_is_left_out(node_child(branch, slot)))
            return false;
    }
    return true;
}

/* Counts the children that are not drawn. The box is their parent, or a gap in their place. */
static void write_note(const struct planner *planner, struct box *box, const struct node *branch,
                       struct window children)
{
    const uint32_t count = children.last - children.first + 1;
    const char *kind = are_leaves(branch, children) ? "leaves" : "subtrees";
    if (planner->options.changes != NULL)
        (void)snprintf(box->note, sizeof box->note, "%" PRIu32 " %s", count, kind);
    else if (box->cell_count > 0)
        (void)snprintf(box->note, sizeof box->note, "%" PRIu64 " pairs below",
                       pairs_under(planner, branch, children));
    else
        (void)snprintf(box->note, sizeof box->note, "%" PRIu32 " %s, %" PRIu64 " pairs", count,
                       kind, pairs_under(planner, branch, children));
}

static void add_gap(struct planner *planner, struct box place, const struct node *branch,
                    struct window children)
{
    place.is_leaf = are_leaves(branch, children);
    write_note(planner, &place, branch, children);
    add_box(planner, place);
}

/*
 * The children to show: the focus, and one more on each side. If that would hide just one child at
 * an end, it is shown too, since a note would take as much room.
 */
static struct window window_around(const struct node *node, struct window focus)
{
    const struct window near = {focus.first > 2 ? focus.first - 1 : 0,
                                focus.last + 2 < node->count ? focus.last + 1 : node->count};
    return node->count <= FEW_KEYS ? (struct window){0, node->count} : near;
}

/* Sets `children` to the first and last that lead to a change. False if none does. */
static bool find_changes(const struct changes *changes, const struct node *node,
                         struct window *children)
{
    bool found = false;
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        if (node_set_has(&changes->way, node_child(node, slot))) {
            *children = (struct window){found ? children->first : slot, slot};
            found = true;
        }
    }
    return found;
}

/* Where in a node the picture looks, and whether it follows the children there. */
struct focus {
    struct window children;
    bool leads_on;
};

static struct focus focus_of(const struct planner *planner, const struct box *box,
                             const struct node *node)
{
    uint32_t slot = node->count / 2;
    if (box->mark == BOX_ON_PATH)
        slot = planner->path.ranks[box->depth];
    else if (planner->changes != NULL)
        slot = node_rank(node, planner->options.key);
    struct focus focus = {{slot, slot}, true};
    if (planner->changes != NULL)
        focus.leads_on = find_changes(planner->changes, node, &focus.children);
    return focus;
}

static void add_node(struct planner *planner, struct box place, const struct node *node,
                     bool followed);

static void add_children(struct planner *planner, size_t parent, const struct node *branch,
                         struct window shown, size_t anchor, struct focus focus)
{
    struct diagram *diagram = planner->diagram;
    const size_t cell_count = diagram->boxes[parent].cell_count;
    struct box place = {.depth = diagram->boxes[parent].depth + 1, .parent = parent};
    if (shown.first > 0)
        add_gap(planner, place, branch, (struct window){0, shown.first - 1});
    for (uint32_t slot = shown.first; slot <= shown.last; slot++) {
        place.anchor = anchor++;
        add_node(planner, place, node_child(branch, slot),
                 focus.leads_on && focus.children.first <= slot && slot <= focus.children.last);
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
    place.left_out = node_is_left_out(node);
    place.is_leaf = node->is_leaf && !place.left_out;
    if (place.depth < path->length && path->nodes[place.depth] == node)
        place.mark = BOX_ON_PATH;
    else if (planner->changes != NULL && node_set_has(&planner->changes->changed, node))
        place.mark = planner->changes->to_mend == node ? BOX_TO_MEND : BOX_CHANGED;
    const struct focus focus = followed ? focus_of(planner, &place, node) : (struct focus){0};
    const bool within_depth = place.depth + 1 < planner->options.depth;
    const bool opened =
        !node->is_leaf && ((place.mark == BOX_ON_PATH && place.depth + 1 < path->length) ||
                           (within_depth && (focus.leads_on || !abridged)));

    struct window shown = all;
    if (followed && (abridged || (opened && !within_depth)))
        shown = window_around(node, focus.children);
    else if (abridged && node->count > FEW_KEYS)
        shown.last = 0;

    struct box *box = add_box(planner, place);
    const size_t anchor = add_cells(planner, box, node, shown);
    if (opened)
        add_children(planner, planner->diagram->box_count - 1, node, shown, anchor, focus);
    else if (!node->is_leaf)
        write_note(planner, box, node, all);
}

static void write_caption(struct diagram *diagram, const struct planner *planner)
{
    const int64_t key = planner->options.key;
    if (diagram->box_count == 0)
        (void)snprintf(diagram->caption, sizeof diagram->caption, "empty tree");
    else if (planner->path.found && planner->options.names == NULL)
        (void)snprintf(diagram->caption, sizeof diagram->caption, "key %" PRId64 ": value %" PRId64,
                       key, path_pair(&planner->path).value);
    else if (planner->options.has_key && planner->changes == NULL && planner->options.names == NULL)
        (void)snprintf(diagram->caption, sizeof diagram->caption, "key %" PRId64 ": not found",
                       key);
}

/* Nodes that were only read are planned like changed ones, but look like a search's path. */
static void mark_as_read(struct diagram *diagram)
{
    bool past_first_leaf = false;
    for (struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++) {
        if (box->mark == BOX_PLAIN)
            continue;
        box->mark = BOX_ON_PATH;
        box->by_link = past_first_leaf && diagram->links_leaves && box->is_leaf;
        past_first_leaf |= box->is_leaf;
    }
}

bool diagram_would_abridge(const struct tree *tree, struct diagram_options options)
{
    const bool sooner = options.changes != NULL && options.names == NULL;
    const uint64_t most = sooner ? MOST_KEYS_DRAWN_WHOLE_IN_A_SERIES : MOST_KEYS_DRAWN_WHOLE;
    return tree->root != NULL && count_keys(tree->root, options.depth) > most;
}

void diagram_make(struct diagram *diagram, const struct tree *tree, struct diagram_options options)
{
    struct planner planner = {.diagram = diagram, .rules = &tree->shape.rules, .options = options};
    *diagram = (struct diagram){
        .most_keys = {tree->shape.degree - 1, shape_degree(&tree->shape, true) - 1},
        .abridged = diagram_would_abridge(tree, options),
        .may_stack_leaves = options.may_stack_leaves,
        .links_leaves = tree->shape.rules.copies_up,
    };
    /* Even an empty diagram has an array, since C allows no arithmetic on a null pointer. */
    diagram->boxes = memory_grow(NULL, &diagram->box_capacity, 1, sizeof *diagram->boxes);
    if (options.changes != NULL && options.changes->changed.count > 0)
        planner.changes = options.changes;
    else if (options.has_key)
        tree_descend(tree, options.key, &planner.path);
    if (tree->root != NULL)
        add_node(&planner, (struct box){0}, tree->root, true);
    if (planner.changes != NULL && planner.changes->sought != NULL)
        mark_as_read(diagram);
    write_caption(diagram, &planner);
}

void diagram_release(struct diagram *diagram)
{
    memory_release(diagram->boxes);
    memory_release(diagram->cells);
}
