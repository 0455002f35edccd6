#include "bptree/index/part_walk.h"

struct walker {
    struct part_walk walk;
    /* The open branches that have been entered since the last part. */
    const struct node *top;
    uint32_t branches;
    struct error *error;
};

static bool visit(struct walker *walker, struct tree_part part)
{
    part.top = walker->top;
    part.branches = walker->branches;
    walker->branches = 0;
    return walker->walk.visit(walker->walk.context, &part, walker->error);
}

static bool lies_inside(const struct extent *extent, struct range range)
{
    const struct place first = extent_place(extent, extent->first);
    const struct place last = extent_place(extent, extent->last);
    return range.start <= (first.has_low ? first.low.key : INT64_MIN) &&
           range.end >= (last.has_high ? last.high.key : INT64_MAX);
}

/* Branches at an end of the range are opened, so that little outside it is read. */
static bool needs_cutting(const struct part_walk *walk, const struct extent *extent)
{
    const uint32_t depth = extent_place(extent, extent->first).depth;
    const bool is_large = extent->end - extent->begin > walk->most_bytes;
    if (depth + 1 == walk->partial->reader.height)
        return is_large && extent->first < extent->last;
    return is_large || !lies_inside(extent, walk->range);
}

static bool walk_open_node(struct walker *walker, const struct place *place, struct node **root);

static bool open_and_walk(struct walker *walker, struct place place, struct node **stub)
{
    struct arena *stubs = &walker->walk.partial->stubs;
    const struct arena before = *stubs;
    if (!stub_open(walker->walk.partial, stub, walker->error) ||
        !walk_open_node(walker, &place, stub))
        return false;
    if (walker->walk.forgets_parts && stubs->newest == before.newest)
        *stubs = before;
    return true;
}

static bool walk_stubs(struct walker *walker, struct node **stubs, uint32_t count)
{
    struct extent extent;
    if (!stubs_locate(walker->walk.partial, stubs, count, &extent, walker->error))
        return false;
    if (!needs_cutting(&walker->walk, &extent))
        return visit(walker, (struct tree_part){.extent = extent, .nodes = stubs});
    if (count == 1)
        return open_and_walk(walker, extent_place(&extent, extent.first), stubs);
    const uint32_t left = (count + 1) / 2;
    if (walker->walk.range.reverse)
        return walk_stubs(walker, stubs + left, count - left) && walk_stubs(walker, stubs, left);
    return walk_stubs(walker, stubs, left) && walk_stubs(walker, stubs + left, count - left);
}

/* How many of the first nodes are stubs that lie side by side in the file. */
static uint32_t count_adjoining(struct node *const *nodes, uint32_t most)
{
    uint32_t count = node_is_stub(nodes[0]);
    while (count > 0 && count < most && node_is_stub(nodes[count]) &&
           stubs_adjoin(nodes[count - 1], nodes[count]))
        count++;
    return count;
}

static bool walk_open_node(struct walker *walker, const struct place *place, struct node **root)
{
    const struct rules *rules = &walker->walk.partial->tree.shape.rules;
    const struct range range = walker->walk.range;
    const struct node *node = *root;
    if (node->is_leaf)
        return visit(walker,
                     (struct tree_part){.extent.place = *place, .nodes = root, .is_open = true});
    if (walker->branches++ == 0)
        walker->top = node;
    const uint32_t last = branch_child_for(rules, node, range.end);
    for (uint32_t slot = branch_child_for(rules, node, range.start); slot <= last;) {
        const struct place below = place_of_child(place, node, slot);
        struct node **child = &node_children(node)[slot];
        const uint32_t stubs = count_adjoining(child, last + 1 - slot);
        const bool walked =
            stubs > 0 ? walk_stubs(walker, child, stubs) : walk_open_node(walker, &below, child);
        if (!walked)
            return false;
        slot += stubs > 0 ? stubs : 1;
    }
    return true;
}

bool walk_parts(const struct part_walk *walk, struct error *error)
{
    struct walker walker = {.walk = *walk, .error = error};
    struct node **root = &walk->partial->tree.root;
    if (*root == NULL || walk->range.start > walk->range.end)
        return true;
    assert((!walk->range.reverse || node_is_stub(*root)) && "only stubs are walked in reverse");
    const bool walked = node_is_stub(*root) ? walk_stubs(&walker, root, 1)
                                            : walk_open_node(&walker, &(struct place){0}, root);
    lines_release(&walk->partial->reader.lines); /* megabytes, at a high degree */
    return walked;
}
