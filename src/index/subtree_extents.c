#include "bptree/index/subtree_extents.h"

#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"

struct division {
    struct in_place *in_place;
    struct range range;
    uint64_t most_bytes;
    struct node **root;
    struct extent_visitor visitor;
    struct error *error;
};

static bool divide(const struct division *division, struct extent extent);

static bool lies_inside(const struct extent *extent, struct range range)
{
    const struct place first = extent_place(extent, extent->first);
    const struct place last = extent_place(extent, extent->last);
    return range.start <= (first.has_low ? first.low.key : INT64_MIN) &&
           range.end >= (last.has_high ? last.high.key : INT64_MAX);
}

static bool divide_in_halves(const struct division *division, struct extent extent)
{
    const uint32_t middle = extent.first + (extent.last - extent.first) / 2;
    struct extent left = extent;
    struct extent right = extent;
    if (!extent_narrow(division->in_place, &left, extent.first, middle, division->error))
        return false;
    right.first = middle + 1;
    right.begin = left.end;
    if (division->range.reverse)
        return divide(division, right) && divide(division, left);
    return divide(division, left) && divide(division, right);
}

static bool divide_below(const struct division *division, struct extent extent)
{
    struct in_place *in_place = division->in_place;
    const struct rules *rules = &in_place->reader.shape.rules;
    struct node **slot = extent_child(&extent, extent.first, division->root);
    if (!extent_open(in_place, &extent, division->error))
        return false;
    *slot = extent.parent;
    const uint32_t first = branch_child_for(rules, extent.parent, division->range.start);
    const uint32_t last = branch_child_for(rules, extent.parent, division->range.end);
    return extent_narrow(in_place, &extent, first, last, division->error) &&
           divide(division, extent);
}

static bool divide(const struct division *division, struct extent extent)
{
    const bool single = extent.first == extent.last;
    const bool of_leaves =
        extent_place(&extent, extent.first).depth + 1 == division->in_place->reader.height;
    const bool small = extent.end - extent.begin <= division->most_bytes;
    if ((single && of_leaves) || (small && (of_leaves || lies_inside(&extent, division->range))))
        return division->visitor.visit(division->visitor.context, &extent, division->error);
    return single ? divide_below(division, extent) : divide_in_halves(division, extent);
}

bool extents_visit(struct in_place *in_place, struct range range, uint64_t most_bytes,
                   struct node **root, struct extent_visitor visitor, struct error *error)
{
    const struct division division = {.in_place = in_place,
                                      .range = range,
                                      .most_bytes = most_bytes,
                                      .root = root,
                                      .visitor = visitor,
                                      .error = error};
    return range.start > range.end ||
           divide(&division, extent_of_root(in_place->reader.lines.index));
}

static bool add_to_plan(void *context, const struct extent *extent, struct error *error)
{
    struct extent_plan *plan = context;
    struct extent *extents =
        memory_grow(plan->extents, &plan->capacity, plan->count + 1, sizeof *extents);
    if (extents == NULL)
        return error_no_memory(error);
    plan->extents = extents;
    plan->extents[plan->count++] = *extent;
    return true;
}

bool extent_plan_make(struct extent_plan *plan, struct in_place *in_place, struct range range,
                      uint64_t most_bytes, struct node_pool *pools, struct error *error)
{
    *plan = (struct extent_plan){.readers = in_place_readers(in_place, pools)};
    if (plan->readers == NULL)
        return error_no_memory(error);
    return extents_visit(in_place, range, most_bytes, &plan->root,
                         (struct extent_visitor){add_to_plan, plan}, error);
}

void extent_plan_release(struct extent_plan *plan)
{
    in_place_release_readers(plan->readers);
    memory_release(plan->extents);
}

bool extent_load(const struct extent *extent, struct node_reader *reader, struct node **subtrees,
                 struct error *error)
{
    extent_seek(extent, reader);
    reader->last_leaf = NULL;
    for (uint32_t slot = extent->first; slot <= extent->last; slot++) {
        const struct place place = extent_place(extent, slot);
        if (!subtree_read(reader, preorder_parse, &place, &subtrees[slot - extent->first], error))
            return false;
    }
    return reader_expect_end(reader, error);
}
