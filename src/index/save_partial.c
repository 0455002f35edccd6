/*
 * Saves a partial tree in little memory, with the bytes that a whole one would give. Its extents
 * are copied if they can be. Otherwise every line is formatted again, and renewed if need be.
 */
#include "bptree/index/save.h"

#include <stdatomic.h>

#include "bptree/format/preorder.h"
#include "bptree/index/lost_rules.h"

enum {
    /* Each holds a small extent as nodes and as text, which may take eight times its bytes. */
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
        return *stub_memo(node);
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

/* The text of a large extent would take too much memory to wait, so it is made in its turn. */
static bool is_large(const struct extent_job *job)
{
    const struct rewriting *rewriting = job->context;
    return job->extent.end - job->extent.begin > rewriting->plan.small_bytes;
}

static bool make_way(const struct extent_job *job)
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

static bool renew_by_loading(const struct extent_job *job, const struct place *place)
{
    const struct rewriting *rewriting = job->context;
    struct node_reader *reader = job->reader;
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
static bool rewrite_subtree(const struct extent_job *job, const struct place *place, uint64_t bytes)
{
    const struct rewrite_plan plan = ((const struct rewriting *)job->context)->plan;
    struct node_reader *reader = job->reader;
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

static bool rewrite_extent(const struct extent_job *job)
{
    const struct extent *extent = &job->extent;
    extent_seek(extent, job->reader);
    for (uint32_t slot = extent->first; slot <= extent->last; slot++) {
        const struct place place = extent_place(extent, slot);
        if (!rewrite_subtree(job, &place, extent->end - extent->begin))
            return false;
    }
    return true;
}

/* Adds the lines of the open nodes that start with the extent. Its own lines come after them. */
static void extent_add_open_nodes(const struct extent_job *job)
{
    const struct node *branch = job->top;
    for (uint32_t i = 0; i < job->branches; i++, branch = node_child(branch, 0))
        preorder_add_node(job->text, branch);
    if (job->is_open)
        preorder_add_node(job->text, job->nodes[0]);
}

static bool format_extent(const struct extent_job *job)
{
    extent_add_open_nodes(job);
    return job->is_open || is_large(job) || rewrite_extent(job);
}

static bool write_extent(const struct extent_job *job)
{
    const struct rewriting *rewriting = job->context;
    return (!is_large(job) || rewrite_extent(job)) &&
           replace_write(rewriting->replacement, job->text, job->error);
}

/*
 * Starts the file over, and writes every node anew. Open branches are written before the stubs that
 * they copy from, so those are skimmed first.
 */
static bool partial_rewrite(struct partial_tree *partial, struct rewrite_plan plan,
                            struct replacement *replacement, struct tally *tally,
                            struct error *error)
{
    struct tree *tree = &partial->tree;
    struct rewriting rewriting = {.tree = tree, .replacement = replacement, .plan = plan};
    struct extent_work work = skimming_work(partial_index(partial), plan.small_bytes);
    struct tally unused;
    if (!work_on_extents(partial, &work, tally, error))
        return false;
    if (plan.renews && !require_rules(partial_index(partial), tally, NOTHING_DELETED, error))
        return false;
    rewriting.plan.renews &= tally->stale_separators > 0;
    if (rewriting.plan.renews && tree->root != NULL)
        renew_open_nodes(&tree->shape.rules, tree->root);
    work.stage = "rewriting";
    work.most_workers = (uint32_t)size_min(work.most_workers, MOST_WORKERS);
    work.pace = FINISH_IN_TURN;
    work.context = &rewriting;
    work.take = format_extent;
    work.finish = write_extent;
    return save_begin(&tree->shape, replacement, error) &&
           work_on_extents(partial, &work, &unused, error);
}

struct copying {
    struct replacement *replacement;
    bool renews;
    atomic_bool in_vain; /* some line cannot be copied as it is */
};

static void heed_tally(struct copying *copying, const struct tally *tally)
{
    if (tally->respelled || (copying->renews && tally->stale_separators > 0))
        atomic_store(&copying->in_vain, true);
}

static bool skim_extent(const struct extent_job *job)
{
    struct copying *copying = job->context;
    const bool sound = atomic_load(&copying->in_vain) || extent_skim(job);
    heed_tally(copying, &job->reader->tally);
    return sound;
}

static bool copy_extent(const struct extent_job *job)
{
    struct copying *copying = job->context;
    struct buffer *text = job->text;
    if (atomic_load(&copying->in_vain))
        return true;
    extent_add_open_nodes(job);
    for (uint64_t offset = job->extent.begin; offset < job->extent.end;) {
        const uint64_t left = job->extent.end - offset;
        const size_t count = left < SAVE_BLOCK_BYTES ? (size_t)left : SAVE_BLOCK_BYTES;
        char *block = buffer_reserve(text, count);
        if (block == NULL)
            return error_no_memory(job->error);
        if (!file_read_at(job->reader->lines.index->file, offset, block, count, job->error))
            return false;
        buffer_commit(text, block + count);
        offset += count;
        if (!save_if_full(copying->replacement, text, job->error))
            return false;
    }
    return replace_write(copying->replacement, text, job->error);
}

bool index_save_partial(struct partial_tree *partial, struct rewrite_plan plan,
                        struct replacement *replacement, struct tally *tally, struct error *error)
{
    struct copying copying = {.replacement = replacement, .renews = plan.renews};
    struct extent_work work = skimming_work(partial_index(partial), EXTENTS_OF_ANY_SIZE);
    heed_tally(&copying, &partial->reader.tally);
    work.stage = "saving";
    work.pace = FINISH_MEANWHILE;
    work.context = &copying;
    work.take = skim_extent;
    work.finish = copy_extent;
    if (!save_begin(&partial->tree.shape, replacement, error) ||
        !work_on_extents(partial, &work, tally, error))
        return false;
    if (atomic_load(&copying.in_vain) && !partial_rewrite(partial, plan, replacement, tally, error))
        return false;
    return replace_commit(replacement, error);
}
