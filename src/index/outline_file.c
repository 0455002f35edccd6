#include "bptree/index/outline_file.h"

#include "bptree/base/parallel.h"
#include "bptree/base/parallel_write.h"
#include "bptree/base/report.h"
#include "bptree/format/preorder.h"
#include "bptree/index/division.h"
#include "bptree/index/save.h"

enum {
    NUMBERS_PER_JOB = 1 << 15
};

struct saving {
    const struct outline *outline;
    struct replacement *replacement;
};

static void move_to_outline(struct outline *outline, struct sorted_pairs *pairs)
{
    outline_add(outline, sorted_pairs_run(pairs), (const uint8_t *)pairs->heights.bytes);
    sorted_pairs_clear(pairs);
}

static void add_subtree(struct outline *outline, struct sorted_pairs *pairs,
                        const struct place *place, const struct node *node)
{
    sorted_pairs_add(pairs, &outline->shape.rules, place, node);
    if (node->is_leaf)
        move_to_outline(outline, pairs);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        const struct place below = place_of_child(place, node, slot);
        add_subtree(outline, pairs, &below, node_child(node, slot));
    }
}

void outline_add_tree(struct outline *outline, const struct tree *tree)
{
    struct sorted_pairs pairs = {.outline = outline};
    if (tree->root != NULL)
        add_subtree(outline, &pairs, &(struct place){0}, tree->root);
    sorted_pairs_release(&pairs);
}

/* The tree may have been changed, but never the separators beside a stub. */
static bool list_part(const struct part_job *job)
{
    job->reader->pairs.outline = job->context;
    job->reader->pairs.branches = job->part->branches;
    return part_list_pairs(job->reader, job->part, job->error);
}

static bool add_part(const struct part_job *job)
{
    move_to_outline(job->context, &job->reader->pairs);
    return true;
}

bool outline_load(struct outline *outline, struct partial_tree *partial, struct tally *tally,
                  struct error *error)
{
    struct reading_plan plan = listing_plan(partial_index(partial));
    struct division division;
    plan.stage = "loading";
    const bool loaded = division_open(&division, partial, plan, error) &&
                        division_in_order(&division, list_part, add_part, outline, error);
    *tally = division_close(&division);
    return loaded;
}

/* In preorder, the branches that start with a leaf stand just before it, the highest first. */
static bool format_job(struct job job, struct buffer *text)
{
    const struct outline *outline = ((const struct saving *)job.context)->outline;
    const struct bitset *leaves = &outline->levels[0].starts;
    const size_t end = size_min((job.number + 1) * NUMBERS_PER_JOB, outline->end);
    struct node *node = memory_bulk(1, node_bytes(outline->shape.degree, true));
    *node = (struct node){.max_keys = (uint16_t)(outline->shape.degree - 1)};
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
