#include "bptree/index/save.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/batch/scout.h"
#include "bptree/batch/subtrees.h"
#include "bptree/format/preorder.h"
#include "bptree/tree/rules_text.h"

enum {
    PAIRS_PER_JOB = 1 << 14,
    /* A smaller tree is one job, so that saving it starts no thread. */
    LEAST_DIVIDED_PAIRS = 1 << 16
};

void save_add_subtree(struct buffer *text, const struct node *node, uint32_t level)
{
    preorder_add_node(text, node);
    if (level == 0)
        return;
    prefetch_for_walk(node, level);
    for (uint32_t slot = 0; slot <= node->count; slot++)
        save_add_subtree(text, node_child(node, slot), level - 1);
}

static bool format_subtrees(struct job job, struct buffer *text)
{
    const struct saving *saving = job.context;
    const struct subtrees *cut = saving->source;
    const size_t end = cut->count * (job.number + 1) / saving->job_count;
    for (size_t i = cut->count * job.number / saving->job_count; i < end; i++) {
        const struct subtree *subtree = &cut->list[i];
        /* In preorder, a node above the cut stands just before its first subtree. */
        for (const struct node *node = subtree->top; node != subtree->root;
             node = node_child(node, 0))
            preorder_add_node(text, node);
        save_add_subtree(text, subtree->root, cut->level);
    }
    return true;
}

static bool write_job(struct job job, struct buffer *text)
{
    const struct saving *saving = job.context;
    report_progress(1);
    return replace_write(saving->replacement, text, job.error);
}

bool save_begin(const struct shape *shape, struct replacement *replacement, struct error *error)
{
    struct buffer text = {0};
    buffer_format(&text, "%" PRIu32, shape->degree);
    if (!rules_equal(&shape->rules, &RULES_DEFAULT))
        buffer_format(&text, " %s", rules_spell(&shape->rules).text);
    buffer_add_text(&text, "\n");
    const bool written =
        replace_begin(replacement, error) && replace_write(replacement, &text, error);
    buffer_release(&text);
    return written;
}

bool save_if_full(struct replacement *replacement, struct buffer *text, struct error *error)
{
    if (text->length < SAVE_BLOCK_BYTES && !text->failed)
        return true;
    return replace_write(replacement, text, error);
}

bool save_lines(const struct shape *shape, struct saving saving, struct error *error)
{
    const struct text_jobs jobs = {
        .count = saving.job_count, .context = &saving, .make = saving.format, .deliver = write_job};
    report_stage("saving", saving.job_count);
    return save_begin(shape, saving.replacement, error) && parallel_write(&jobs, error) &&
           replace_commit(saving.replacement, error);
}

bool index_save(const struct tree *tree, struct replacement *replacement, struct error *error)
{
    struct subtrees cut = {0};
    const size_t wanted =
        tree->pair_count < LEAST_DIVIDED_PAIRS ? 1 : (size_t)tree->pair_count / PAIRS_PER_JOB;
    if (tree->root != NULL && !tree_list_subtrees(tree, wanted, SIZE_MAX, &cut))
        return error_no_memory(error);
    const struct saving saving = {replacement, &cut, size_min(wanted, cut.count), format_subtrees};
    const bool saved = save_lines(&tree->shape, saving, error);
    memory_release(cut.list);
    return saved;
}
