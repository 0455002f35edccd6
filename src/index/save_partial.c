#include "bptree/index/save_partial.h"

#include <stdatomic.h>

#include "bptree/base/parallel.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"
#include "bptree/index/division.h"
#include "bptree/index/load.h"
#include "bptree/index/save.h"

enum {
    /* Each holds a small part as nodes and as text, which may take eight times its bytes. */
    MOST_WORKERS = 3
};

struct rewriting {
    struct tree *tree;
    struct replacement *replacement;
    struct rewrite_plan plan;
};

/* Gives the branch's separator beside child `slot` the pair of that child that it should copy. */
static void renew_beside(const struct rules *rules, struct node *branch, uint32_t slot,
                         struct pair original)
{
    if (rules->equal_goes_left && slot < branch->count)
        node_set_pair(branch, slot, original);
    if (!rules->equal_goes_left && slot > 0)
        node_set_pair(branch, slot - 1, original);
}

/* Returns the pair of the subtree that a separator above it should copy. */
static struct pair renew_open_nodes(const struct rules *rules, struct node *node)
{
    if (node_is_stub(node))
        return *stub_original(node);
    if (node->is_leaf)
        return leaf_original(rules, node);
    struct pair outermost = {0};
    for (uint32_t slot = 0; slot <= node->count; slot++) {
        const struct pair original = renew_open_nodes(rules, node_child(node, slot));
        renew_beside(rules, node, slot, original);
        if (slot == 0 || rules->equal_goes_left)
            outermost = original;
    }
    return outermost;
}

/* A branch's line comes before the pairs that it copies, so this reads ahead and comes back. */
static bool renew_by_skimming(struct node_reader *reader, const struct place *place,
                              struct node *branch, uint64_t *largest_child, struct error *error)
{
    const uint64_t start = reader->lines.offset;
    *largest_child = 0;
    for (uint32_t slot = 0; slot <= branch->count; slot++) {
        const struct place below = place_of_child(place, branch, slot);
        const uint64_t begin = reader->lines.offset;
        struct pair original;
        if (!subtree_skim(reader, &below, &original, error))
            return false;
        renew_beside(&reader->shape.rules, branch, slot, original);
        if (reader->lines.offset - begin > *largest_child)
            *largest_child = reader->lines.offset - begin;
    }
    reader->lines.offset = start;
    return true;
}

/* The text of a large part would take too much memory to wait, so it is made in its turn. */
static bool is_large(const struct part_job *job)
{
    const struct rewriting *rewriting = job->context;
    return job->part->extent.end - job->part->extent.begin > rewriting->plan.small_bytes;
}

static bool make_way(const struct part_job *job)
{
    const struct rewriting *rewriting = job->context;
    return !is_large(job) || save_if_full(rewriting->replacement, job->text, job->error);
}

static void add_subtree(struct buffer *text, const struct node *node)
{
    preorder_add_node(text, node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        add_subtree(text, node_child(node, slot));
}

static bool renew_by_loading(const struct part_job *job, const struct place *place)
{
    const struct rewriting *rewriting = job->context;
    struct node_reader *reader = &job->reader->nodes;
    const uint32_t level = reader->height - 1 - place->depth;
    struct node *root = NULL;
    reader->last_leaf = NULL;
    if (!subtree_read(reader, preorder_parse, place, &root, job->error))
        return false;
    tree_renew_separators(rewriting->tree, root, level);
    add_subtree(job->text, root);
    node_release_levels(reader->pool, root, HEIGHT_MAX);
    return make_way(job);
}

/* The subtree has at most `bytes`. */
static bool rewrite_subtree(const struct part_job *job, const struct place *place, uint64_t bytes)
{
    const struct rewrite_plan plan = ((const struct rewriting *)job->context)->plan;
    struct node_reader *reader = &job->reader->nodes;
    struct node *node = NULL;
    if (plan.renews && bytes <= plan.small_bytes)
        return renew_by_loading(job, place);
    if (!preorder_read_node(reader, place, reader->height, &node, job->error))
        return false;
    if (plan.renews && !node->is_leaf &&
        !renew_by_skimming(reader, place, node, &bytes, job->error))
        return false;
    preorder_add_node(job->text, node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        const struct place below = place_of_child(place, node, slot);
        if (!rewrite_subtree(job, &below, bytes))
            return false;
    }
    node_release(reader->pool, node);
    return make_way(job);
}

static bool rewrite_part(const struct part_job *job)
{
    const struct extent *extent = &job->part->extent;
    extent_seek(extent, &job->reader->nodes);
    for (uint32_t slot = extent->first; slot <= extent->last; slot++) {
        const struct place place = extent_place(extent, slot);
        if (!rewrite_subtree(job, &place, extent->end - extent->begin))
            return false;
    }
    return true;
}

/* Adds the lines of the open nodes that start with the part. Its unread lines come after them. */
static void add_open_nodes(struct buffer *text, const struct tree_part *part)
{
    const struct node *branch = part->top;
    for (uint32_t i = 0; i < part->branches; i++, branch = node_child(branch, 0))
        preorder_add_node(text, branch);
    if (part->is_open)
        preorder_add_node(text, part->nodes[0]);
}

static bool format_part(const struct part_job *job)
{
    add_open_nodes(job->text, job->part);
    if (job->part->is_open || is_large(job))
        return true;
    return rewrite_part(job);
}

static bool write_part(const struct part_job *job)
{
    const struct rewriting *rewriting = job->context;
    if (is_large(job) && !rewrite_part(job))
        return false;
    return replace_write(rewriting->replacement, job->text, job->error);
}

/*
 * Starts the file over, and formats every node. The stubs are skimmed first, because an open branch
 * is written before the subtrees whose pairs its separators copy.
 */
static bool partial_rewrite(struct partial_tree *partial, struct rewrite_plan plan,
                            struct replacement *replacement, struct tally *tally,
                            struct error *error)
{
    struct tree *tree = &partial->tree;
    if (!partial_skim(partial, plan.small_bytes, tally, error))
        return false;
    plan.renews &= tally->stale_separators > 0;
    if (plan.renews && tree->root != NULL)
        renew_open_nodes(&tree->shape.rules, tree->root);
    if (!save_begin(&tree->shape, replacement, error))
        return false;

    struct rewriting rewriting = {.tree = tree, .replacement = replacement, .plan = plan};
    struct reading_plan reading = skimming_plan(partial_index(partial), plan.small_bytes);
    struct division division;
    reading.stage = "rewriting";
    reading.most_workers = (uint32_t)size_min(reading.most_workers, MOST_WORKERS);
    const bool written = division_open(&division, partial, reading, error) &&
                         division_in_order(&division, format_part, write_part, &rewriting, error);
    division_close(&division);
    return written;
}

struct copying {
    struct division division;
    struct replacement *replacement;
    bool renews;
    atomic_bool is_given_up; /* some line cannot be copied as it is */
};

static void give_up_if_needed(struct copying *copying, const struct tally *tally)
{
    if (tally->respelled || (copying->renews && tally->stale_separators > 0))
        atomic_store(&copying->is_given_up, true);
}

static bool verify_part(const struct part_job *job)
{
    struct copying *copying = job->context;
    if (atomic_load(&copying->is_given_up))
        return true;
    const bool sound = part_skim(job->reader, job->part, job->error);
    give_up_if_needed(copying, &job->reader->nodes.tally);
    return sound;
}

static bool copy_part(const struct copying *copying, const struct tree_part *part,
                      struct buffer *text, struct error *error)
{
    const struct file old = partial_index(copying->division.partial)->file;
    add_open_nodes(text, part);
    for (uint64_t offset = part->extent.begin; offset < part->extent.end;) {
        const uint64_t left = part->extent.end - offset;
        const size_t count = left < SAVE_BLOCK_BYTES ? (size_t)left : SAVE_BLOCK_BYTES;
        char *block = buffer_reserve(text, count);
        if (!file_read_at(old, offset, block, count, error))
            return false;
        buffer_commit(text, block + count);
        offset += count;
        if (!save_if_full(copying->replacement, text, error))
            return false;
    }
    return replace_write(copying->replacement, text, error);
}

static bool copy_parts(struct copying *copying, struct error *error)
{
    struct buffer text = {0};
    bool copied = true;
    for (size_t i = 0; copied && i < copying->division.count; i++) {
        if (!atomic_load(&copying->is_given_up))
            copied = copy_part(copying, &copying->division.parts[i], &text, error);
    }
    buffer_release(&text);
    return copied;
}

static bool copy_or_verify(struct job job)
{
    struct copying *copying = job.context;
    if (job.number == 0)
        return copy_parts(copying, job.error);
    return division_in_any_order(&copying->division, verify_part, copying, job.error);
}

bool index_write_partial(struct partial_tree *partial, struct rewrite_plan plan,
                         struct replacement *replacement, struct tally *tally, struct error *error)
{
    struct copying copying = {.replacement = replacement, .renews = plan.renews};
    struct reading_plan reading = skimming_plan(partial_index(partial), PARTS_OF_ANY_SIZE);
    reading.stage = "saving";
    give_up_if_needed(&copying, &partial->reader.tally);
    const bool copied = save_begin(&partial->tree.shape, replacement, error) &&
                        division_open(&copying.division, partial, reading, error) &&
                        parallel_run(2, copy_or_verify, &copying, error);
    *tally = division_close(&copying.division);
    if (!copied || !atomic_load(&copying.is_given_up))
        return copied;
    return partial_rewrite(partial, plan, replacement, tally, error);
}
