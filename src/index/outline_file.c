#include "bptree/index/outline_file.h"

#include "bptree/format/preorder.h"
#include "bptree/index/division.h"
#include "bptree/index/save.h"

enum {
    /* The nodes of such an extent are still in the cache when they join the outline. */
    EXTENT_BYTES = 512 << 10,
    NUMBERS_PER_JOB = 1 << 15
};

bool outline_of_tree(struct outline *outline, const struct tree *tree, struct error *error)
{
    outline->shape = tree->shape;
    outline->height = tree->height;
    return (outline_add_subtree(outline, &(struct place){0}, tree->root) &&
            outline_seal(outline)) ||
           error_no_memory(error);
}

/* A change leaves the separators beside a stub alone, so those of the file still hold. */
static bool join_outline(const struct extent_job *job)
{
    const struct node *branch = job->top;
    for (uint32_t i = 0; i < job->branches; i++, branch = node_child(branch, 0))
        outline_add_count(job->context, branch);
    for (uint32_t i = 0; i < extent_subtrees(&job->extent); i++) {
        const struct place place = extent_place(&job->extent, job->extent.first + i);
        if (!outline_add_subtree(job->context, &place, job->nodes[i]))
            return error_no_memory(job->error);
        node_release_levels(job->reader->pool, job->nodes[i], HEIGHT_MAX);
    }
    return true;
}

bool outline_load(struct outline *outline, struct partial_tree *partial, struct tally *tally,
                  struct error *error)
{
    struct extent_work work = skimming_work(partial_index(partial), EXTENT_BYTES);
    work.stage = "loading";
    work.pace = FINISH_IN_TURN;
    work.context = outline;
    work.take = extent_load;
    work.finish = join_outline;
    outline->shape = partial->tree.shape;
    outline->height = partial->tree.height;
    return work_on_extents(partial, &work, tally, error) &&
           (outline_seal(outline) || error_no_memory(error));
}

/* In preorder, the branches that start with a leaf stand just before it, the highest first. */
static bool format_job(struct job job, struct buffer *text)
{
    const struct outline *outline = ((const struct saving *)job.context)->source;
    const struct bitset *leaves = &outline->levels[0].starts;
    const size_t end = size_min((job.number + 1) * NUMBERS_PER_JOB, outline->end);
    struct node *node = memory_bulk(1, node_bytes(outline->shape.degree, true));
    if (node == NULL)
        return error_no_memory(job.error);
    node->max_keys = (uint16_t)(outline->shape.degree - 1);
    for (size_t start = bitset_at_or_after(leaves, job.number * NUMBERS_PER_JOB); start < end;
         start = bitset_at_or_after(leaves, start + 1)) {
        for (uint32_t level = outline_nodes_starting(outline, start); level-- > 0;) {
            outline_fill_node(outline, level, start, node);
            preorder_add_node(text, node);
        }
    }
    memory_release(node);
    return true;
}

bool outline_save(const struct outline *outline, struct replacement *replacement,
                  struct error *error)
{
    const size_t job_count = (outline->end + NUMBERS_PER_JOB - 1) / NUMBERS_PER_JOB;
    return save_lines(&outline->shape, (struct saving){replacement, outline, job_count, format_job},
                      error);
}
