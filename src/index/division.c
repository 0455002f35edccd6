#include "bptree/index/division.h"

#include "bptree/base/parallel.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"

enum {
    EXTENTS_PER_WORKER = 24,
    LEAST_EXTENT_BYTES = 256 << 10,
    /* An extent may need a node opened for it. All such nodes together get this much memory. */
    OPEN_NODES_BYTES = 16 << 20,
    /* A skimmer holds a stack, a window of lines, and a node for each level. */
    SKIMMER_BYTES = 2 << 20,
    SKIMMER_BYTES_PER_KEY = 128,
    ALL_SKIMMERS_BYTES = 24 << 20
};

struct divider {
    struct partial_tree *partial;
    struct range range;
    uint64_t most_bytes;
    struct extent_visitor visitor;
    /* The branches that have been entered since the last extent. */
    const struct node *top;
    uint32_t branches;
    struct error *error;
};

static bool visit(struct divider *divider, struct tree_extent extent)
{
    extent.top = divider->top;
    extent.branches = divider->branches;
    divider->branches = 0;
    return divider->visitor.visit(divider->visitor.context, &extent, divider->error);
}

static bool lies_inside(const struct extent *extent, struct range range)
{
    const struct place first = extent_place(extent, extent->first);
    const struct place last = extent_place(extent, extent->last);
    return range.start <= (first.has_low ? first.low.key : INT64_MIN) &&
           range.end >= (last.has_high ? last.high.key : INT64_MAX);
}

/* Branches at an end of the range are opened, so that little outside it is read. */
static bool needs_dividing(const struct divider *divider, const struct extent *extent)
{
    const uint32_t depth = extent_place(extent, extent->first).depth;
    const bool is_large = extent->end - extent->begin > divider->most_bytes;
    if (depth + 1 == divider->partial->in_place.reader.height)
        return is_large && extent->first < extent->last;
    return is_large || !lies_inside(extent, divider->range);
}

static bool divide_open_node(struct divider *divider, const struct place *place,
                             struct node **root);

static bool divide_stubs(struct divider *divider, struct node **stubs, uint32_t count)
{
    struct extent extent;
    if (!stubs_locate(divider->partial, stubs, count, &extent, divider->error))
        return false;
    if (!needs_dividing(divider, &extent))
        return visit(divider, (struct tree_extent){.in_file = extent, .nodes = stubs});
    if (count == 1) {
        const struct place place = extent_place(&extent, extent.first);
        return stub_open(divider->partial, stubs, divider->error) &&
               divide_open_node(divider, &place, stubs);
    }
    const uint32_t left = (count + 1) / 2;
    if (divider->range.reverse)
        return divide_stubs(divider, stubs + left, count - left) &&
               divide_stubs(divider, stubs, left);
    return divide_stubs(divider, stubs, left) && divide_stubs(divider, stubs + left, count - left);
}

static uint32_t count_adjoining(struct node *const *nodes, uint32_t most)
{
    uint32_t count = node_is_stub(nodes[0]);
    while (count > 0 && count < most && node_is_stub(nodes[count]) &&
           stubs_adjoin(nodes[count - 1], nodes[count]))
        count++;
    return count;
}

static bool divide_open_node(struct divider *divider, const struct place *place, struct node **root)
{
    const struct rules *rules = &divider->partial->tree.shape.rules;
    const struct range range = divider->range;
    const struct node *node = *root;
    if (node->is_leaf)
        return visit(divider,
                     (struct tree_extent){.in_file.place = *place, .nodes = root, .is_open = true});
    if (divider->branches++ == 0)
        divider->top = node;
    /* In a damaged file there may be a child beyond the least or the greatest key. */
    const uint32_t first =
        range.start == INT64_MIN ? 0 : branch_child_for(rules, node, range.start);
    const uint32_t last =
        range.end == INT64_MAX ? node->count : branch_child_for(rules, node, range.end);
    for (uint32_t slot = first; slot <= last;) {
        const struct place below = place_of_child(place, node, slot);
        struct node **child = &node_children(node)[slot];
        const uint32_t stubs = count_adjoining(child, last + 1 - slot);
        if (!(stubs > 0 ? divide_stubs(divider, child, stubs)
                        : divide_open_node(divider, &below, child)))
            return false;
        slot += stubs > 0 ? stubs : 1;
    }
    return true;
}

bool divide_range(struct partial_tree *partial, struct range range, uint64_t most_bytes,
                  struct extent_visitor visitor, struct error *error)
{
    struct node **root = &partial->tree.root;
    struct divider divider = {.partial = partial,
                              .range = range,
                              .most_bytes = most_bytes,
                              .visitor = visitor,
                              .error = error};
    if (*root == NULL || range.start > range.end)
        return true;
    if (node_is_stub(*root))
        return divide_stubs(&divider, root, 1);
    return divide_open_node(&divider, &(struct place){0}, root);
}

static bool add_to_list(void *context, const struct tree_extent *extent, struct error *error)
{
    struct division *division = context;
    struct tree_extent *list =
        memory_grow(division->list, &division->capacity, division->count + 1, sizeof *list);
    if (list == NULL)
        return error_no_memory(error);
    division->list = list;
    list[division->count++] = *extent;
    return true;
}

bool division_of_range(struct division *division, struct partial_tree *partial, struct range range,
                       uint64_t most_bytes, struct error *error)
{
    *division = (struct division){
        .partial = partial,
        .readers = memory_bulk(parallel_limit(), sizeof *division->readers),
    };
    if (division->readers == NULL)
        return error_no_memory(error);
    for (uint32_t worker = 0; worker < parallel_limit(); worker++)
        division->readers[worker] =
            in_place_reader(&partial->in_place, &partial->tree.pool[worker]);
    return divide_range(partial, range, most_bytes, (struct extent_visitor){add_to_list, division},
                        error);
}

bool division_of_tree(struct division *division, struct partial_tree *partial,
                      uint64_t wanted_bytes, struct error *error)
{
    const struct index_file *index = partial_index(partial);
    const uint64_t affordable = index->size / (OPEN_NODES_BYTES / open_node_bytes(index));
    const uint64_t share = index->size / EXTENTS_PER_WORKER / parallel_limit();
    uint64_t bytes = wanted_bytes > affordable ? wanted_bytes : affordable;
    if (bytes > share)
        bytes = share;
    if (bytes < LEAST_EXTENT_BYTES)
        bytes = LEAST_EXTENT_BYTES;
    return division_of_range(division, partial, EVERY_KEY, bytes, error);
}

void division_release(struct division *division)
{
    for (uint32_t worker = 0; division->readers != NULL && worker < parallel_limit(); worker++)
        lines_release(&division->readers[worker].lines);
    memory_release(division->readers);
    memory_release(division->list);
}

static bool read_extent(const struct tree_extent *extent, struct node_reader *reader, bool skims,
                        struct error *error)
{
    const struct extent *in_file = &extent->in_file;
    if (extent->is_open)
        return true;
    extent_seek(in_file, reader);
    reader->last_leaf = NULL;
    for (uint32_t i = 0; i < extent_subtrees(in_file); i++) {
        const struct place place = extent_place(in_file, in_file->first + i);
        struct node **stub = &extent->nodes[i];
        if (!(skims ? subtree_skim(reader, &place, stub_memo(*stub), error)
                    : subtree_read(reader, preorder_parse, &place, stub, error)))
            return false;
    }
    return reader_expect_end(reader, error);
}

bool extent_load(const struct tree_extent *extent, struct node_reader *reader, struct error *error)
{
    return read_extent(extent, reader, false, error);
}

bool extent_skim(const struct tree_extent *extent, struct node_reader *reader, struct error *error)
{
    return read_extent(extent, reader, true, error);
}

static bool skim_job(struct job job)
{
    const struct division *division = job.context;
    return extent_skim(&division->list[job.number], &division->readers[job.worker], job.error);
}

bool division_skim(struct division *division, struct error *error)
{
    return parallel_run_on(division_most_skimmers(division), division->count, skim_job, division,
                           error);
}

uint32_t division_most_skimmers(const struct division *division)
{
    return ALL_SKIMMERS_BYTES /
           (SKIMMER_BYTES + SKIMMER_BYTES_PER_KEY * division->partial->tree.shape.degree);
}

struct tally division_tally(const struct division *division)
{
    struct tally tally = division->partial->in_place.reader.tally;
    for (uint32_t worker = 0; worker < parallel_limit(); worker++)
        tally_add(&tally, &division->readers[worker].tally);
    return tally;
}
