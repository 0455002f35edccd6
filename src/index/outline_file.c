/* From an index to its outline, and back. The file is skimmed, and never loaded. */
#include "bptree/index/load.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/format/preorder.h"
#include "bptree/index/save.h"

enum {
    NUMBERS_PER_JOB = 1 << 15
};

struct saving {
    const struct outline *outline;
    struct replacement *replacement;
};

/* A change leaves the separators beside a stub alone, so those of the file still hold. */
static bool flatten_for_outline(const struct extent_job *job)
{
    job->flat->outline = job->context;
    job->flat->branches = job->branches;
    return extent_flatten(job);
}

static bool join_outline(const struct extent_job *job)
{
    const struct flat *flat = job->flat;
    return outline_add(job->context, flat_pairs(flat), (const uint8_t *)flat->heights.bytes) ||
           error_no_memory(job->error);
}

bool outline_load(struct outline *outline, struct partial_tree *partial, struct tally *tally,
                  struct error *error)
{
    struct extent_work work = flattening_work(partial_index(partial));
    work.stage = "loading";
    /* In a whole tree each leaf is an extent, and those would be too many to list. */
    work.pace = partial->stubs.newest != NULL ? FINISH_IN_TURN : TAKE_LAZILY;
    work.context = outline;
    work.take = flatten_for_outline;
    work.finish = join_outline;
    return work_on_extents(partial, &work, tally, error);
}

/* In preorder, the branches that start with a leaf stand just before it, the highest first. */
static bool format_job(struct job job, struct buffer *text)
{
    const struct outline *outline = ((const struct saving *)job.context)->outline;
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

static bool write_job(struct job job, struct buffer *text)
{
    report_progress(1);
    return replace_write(((const struct saving *)job.context)->replacement, text, job.error);
}

bool outline_save(const struct outline *outline, struct replacement *replacement,
                  struct error *error)
{
    const struct text_jobs jobs = {
        .count = (outline->end + NUMBERS_PER_JOB - 1) / NUMBERS_PER_JOB,
        .context = &(struct saving){outline, replacement},
        .make = format_job,
        .deliver = write_job,
    };
    report_stage("saving", jobs.count);
    return save_begin(&outline->shape, replacement, error) && parallel_write(&jobs, error) &&
           replace_commit(replacement, error);
}
