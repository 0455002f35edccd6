#include "bptree/index/load.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/format/command_log.h"
#include "bptree/format/numbered.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"
#include "bptree/index/subtree_extents.h"

enum {
    EXTENT_BYTES = 1 << 20
};

static void take_tally(struct tree *tree, const struct tally *tally)
{
    tree->pair_count += tally->pairs;
    tree->has_stale_separators |= tally->stale_separators > 0;
}

bool index_read_body(struct node_reader *reader, struct tree *tree, struct error *error)
{
    const enum layout layout = reader->lines.index->layout;
    if (!lines_remain(&reader->lines))
        return true;
    if (layout == LAYOUT_LOG)
        return command_log_replay(reader, tree, error);
    const bool read =
        layout == LAYOUT_NUMBERED
            ? numbered_read(reader, &tree->root, error)
            : subtree_read(reader, preorder_parse, &(struct place){0}, &tree->root, error);
    tree->height = reader->height;
    take_tally(tree, &reader->tally);
    return read && reader_expect_end(reader, error);
}

static bool load_in_order(const struct index_file *index, struct tree *tree, struct error *error)
{
    struct node_reader reader = node_reader_of(index, tree->pool);
    const bool loaded = index_read_body(&reader, tree, error);
    lines_release(&reader.lines);
    return loaded;
}

static bool load_extent(struct job job)
{
    struct extent_plan *plan = job.context;
    return extent_load(&plan->extents[job.number], &plan->readers[job.worker], &plan->root,
                       job.error);
}

/* Links the leaves across the seams, and counts the pairs of the nodes above the extents. */
static void stitch_extents(struct extent_plan *plan, struct tree *tree)
{
    for (size_t i = 1; i < plan->count; i++) {
        const struct extent *before = &plan->extents[i - 1];
        const struct extent *extent = &plan->extents[i];
        leaf_set_next(node_last_leaf(node_child(before->parent, before->last)),
                      node_first_leaf(node_child(extent->parent, extent->first)));
    }
    /* Each separator above the extents stands before exactly one of their subtrees. */
    for (size_t i = 0; i < plan->count && !tree->shape.rules.copies_up; i++)
        tree->pair_count += plan->extents[i].last - plan->extents[i].first + (i > 0);
    for (uint32_t worker = 0; worker < parallel_limit(); worker++)
        take_tally(tree, &plan->readers[worker].tally);
    tree->root = plan->root;
}

static bool load_in_extents(const struct index_file *index, struct tree *tree, struct error *error)
{
    struct in_place in_place;
    struct extent_plan plan = {0};
    const bool loaded =
        in_place_open(&in_place, index, tree->pool, error) &&
        extent_plan_make(&plan, &in_place, EVERY_KEY, EXTENT_BYTES, tree->pool, error) &&
        parallel_run(plan.count, load_extent, &plan, error);
    if (loaded) {
        tree->height = in_place.reader.height;
        stitch_extents(&plan, tree);
    }
    extent_plan_release(&plan);
    in_place_close(&in_place);
    return loaded;
}

static bool start_tree(const struct index_file *index, struct tree *tree, struct error *error)
{
    report_stage("loading", index->size);
    return tree_init(tree, index->shape) || error_no_memory(error);
}

bool index_load(const struct index_file *index, struct tree *tree, struct error *error)
{
    if (!start_tree(index, tree, error))
        return false;
    if (index->layout != LAYOUT_PREORDER || parallel_limit() == 1 ||
        index->body_end - index->body_begin <= INDEX_SMALL_BYTES)
        return load_in_order(index, tree, error);
    if (load_in_extents(index, tree, error))
        return true;
    if (error->kind != ERROR_DAMAGE)
        return false;
    /* Extents meet damage in no fixed order. Reading from the top names the first. */
    tree_release(tree);
    return start_tree(index, tree, error) && load_in_order(index, tree, error);
}
