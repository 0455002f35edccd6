#include "bptree/index/tree_parts.h"

#include "bptree/base/parallel.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"
#include "bptree/index/subtree_extents.h"

enum {
    RUNS_PER_WORKER = 24,
    SMALLEST_DIVIDED_BYTES = 256 << 10,
    /* A run may need a node opened for it, with a stub for each child. */
    RUN_BYTES = 400,
    RUN_BYTES_PER_KEY = 96,
    ALL_RUNS_BYTES = 16 << 20,
    /* A skimmer holds a stack, a window of lines, and a node for each level. */
    SKIMMER_BYTES = 2 << 20,
    SKIMMER_BYTES_PER_KEY = 128,
    ALL_SKIMMERS_BYTES = 24 << 20
};

struct division {
    struct tree_parts *parts;
    uint64_t most_bytes;    /* in a run that is not a single leaf */
    const struct node *top; /* of the next part, if that is a branch */
    struct error *error;
};

static bool add_part(struct division *division, struct part part)
{
    struct tree_parts *parts = division->parts;
    struct part *list = memory_grow(parts->list, &parts->capacity, parts->count + 1, sizeof *list);
    if (list == NULL)
        return error_no_memory(division->error);
    parts->list = list;
    part.top = division->top != NULL ? division->top : part.nodes[0];
    division->top = NULL;
    list[parts->count++] = part;
    return true;
}

static bool list_subtree(struct division *division, struct node **root);

static bool list_run(struct division *division, struct node **stubs, uint32_t count)
{
    struct partial_tree *partial = division->parts->partial;
    struct part part = {.nodes = stubs, .is_run = true};
    if (!stubs_locate(partial, stubs, count, &part.extent, division->error))
        return false;
    const bool is_leaf =
        count == 1 && part.extent.place.depth + 2 == partial->in_place.reader.height;
    if (is_leaf || part.extent.end - part.extent.begin <= division->most_bytes)
        return add_part(division, part);
    if (count == 1)
        return stub_open(partial, stubs, division->error) && list_subtree(division, stubs);
    return list_run(division, stubs, count / 2) &&
           list_run(division, stubs + count / 2, count - count / 2);
}

static uint32_t run_length(struct node *const *stubs, uint32_t most)
{
    uint32_t count = 1;
    while (count < most && node_is_stub(stubs[count]) &&
           stubs_adjoin(stubs[count - 1], stubs[count]))
        count++;
    return count;
}

static bool list_subtree(struct division *division, struct node **root)
{
    const struct node *node = *root;
    if (node->is_leaf)
        return add_part(division, (struct part){.nodes = root});
    if (division->top == NULL)
        division->top = node;
    for (uint32_t slot = 0; slot <= node->count;) {
        struct node **child = &node_children(node)[slot];
        const bool is_run = node_is_stub(*child);
        const uint32_t count = is_run ? run_length(child, node->count + 1 - slot) : 1;
        if (!(is_run ? list_run(division, child, count) : list_subtree(division, child)))
            return false;
        slot += count;
    }
    return true;
}

static uint64_t most_run_bytes(const struct index_file *index, uint64_t wanted)
{
    const uint64_t most_runs =
        ALL_RUNS_BYTES / (RUN_BYTES + RUN_BYTES_PER_KEY * index->shape.degree);
    const uint64_t affordable = index->size / most_runs;
    const uint64_t share = index->size / RUNS_PER_WORKER / parallel_limit();
    uint64_t bytes = wanted > affordable ? wanted : affordable;
    if (bytes > share)
        bytes = share;
    return bytes > SMALLEST_DIVIDED_BYTES ? bytes : SMALLEST_DIVIDED_BYTES;
}

bool parts_list(struct tree_parts *parts, struct partial_tree *partial, uint64_t wanted_bytes,
                struct error *error)
{
    struct division division = {
        .parts = parts,
        .most_bytes = most_run_bytes(partial->in_place.reader.lines.index, wanted_bytes),
        .error = error,
    };
    *parts = (struct tree_parts){
        .partial = partial,
        .readers = in_place_readers(&partial->in_place, partial->tree.pool),
    };
    if (parts->readers == NULL)
        return error_no_memory(error);
    return partial->tree.root == NULL || list_subtree(&division, &partial->tree.root);
}

void parts_release(struct tree_parts *parts)
{
    in_place_release_readers(parts->readers);
    memory_release(parts->list);
}

void part_add_open_nodes(struct buffer *text, const struct part *part)
{
    for (const struct node *node = part->top; node != part->nodes[0]; node = node_child(node, 0))
        preorder_add_node(text, node);
    if (!part->is_run)
        preorder_add_node(text, part->nodes[0]);
}

bool part_load(const struct tree_parts *parts, size_t number, uint32_t worker, struct error *error)
{
    const struct part *part = &parts->list[number];
    return !part->is_run || extent_load(&part->extent, &parts->readers[worker], part->nodes, error);
}

bool part_skim(const struct tree_parts *parts, size_t number, uint32_t worker, struct error *error)
{
    const struct part *part = &parts->list[number];
    const struct extent *extent = &part->extent;
    struct node_reader *reader = &parts->readers[worker];
    if (!part->is_run)
        return true;
    extent_seek(extent, reader);
    for (uint32_t slot = extent->first; slot <= extent->last; slot++) {
        const struct place place = extent_place(extent, slot);
        if (!subtree_skim(reader, &place, stub_memo(part->nodes[slot - extent->first]), error))
            return false;
    }
    return reader_expect_end(reader, error);
}

static bool skim_part(struct job job)
{
    return part_skim(job.context, job.number, job.worker, job.error);
}

bool parts_skim(struct tree_parts *parts, struct error *error)
{
    return parallel_run_on(parts_most_skimmers(parts), parts->count, skim_part, parts, error);
}

uint32_t parts_most_skimmers(const struct tree_parts *parts)
{
    return ALL_SKIMMERS_BYTES /
           (SKIMMER_BYTES + SKIMMER_BYTES_PER_KEY * parts->partial->tree.shape.degree);
}

struct tally parts_tally(const struct tree_parts *parts)
{
    struct tally tally = parts->partial->in_place.reader.tally;
    for (uint32_t worker = 0; worker < parallel_limit(); worker++)
        tally_add(&tally, &parts->readers[worker].tally);
    return tally;
}
