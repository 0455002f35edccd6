#include "bptree/index/rewrite.h"

#include "bptree/base/parallel.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"
#include "bptree/index/save.h"

enum {
    /* Each holds a small extent as nodes and as text, which may take eight times its bytes. */
    MOST_WORKERS = 3
};

struct rewriting {
    const struct division *division;
    struct replacement *replacement;
    struct rewrite_plan plan;
};

/* One worker on one extent. */
struct rewriter {
    const struct rewriting *all;
    struct node_reader *reader;
    struct buffer *text;
    bool has_turn; /* to write to the file */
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

static bool make_way(const struct rewriter *rewriter, struct error *error)
{
    return !rewriter->has_turn || save_if_full(rewriter->all->replacement, rewriter->text, error);
}

static bool renew_by_loading(const struct rewriter *rewriter, const struct place *place,
                             struct error *error)
{
    struct node_reader *reader = rewriter->reader;
    const uint32_t level = reader->height - 1 - place->depth;
    struct node *root = NULL;
    reader->last_leaf = NULL;
    if (!subtree_read(reader, preorder_parse, place, &root, error))
        return false;
    tree_renew_separators(&rewriter->all->division->partial->tree, root, level);
    save_add_subtree(rewriter->text, root, level);
    node_release_levels(reader->pool, root, HEIGHT_MAX);
    return make_way(rewriter, error);
}

/* The subtree has at most `bytes`. */
static bool rewrite_subtree(const struct rewriter *rewriter, const struct place *place,
                            uint64_t bytes, struct error *error)
{
    const struct rewrite_plan plan = rewriter->all->plan;
    struct node_reader *reader = rewriter->reader;
    struct node *node = NULL;
    if (plan.renews && bytes <= plan.small_bytes)
        return renew_by_loading(rewriter, place, error);
    if (!preorder_read_node(reader, place, reader->height, &node, error))
        return false;
    if (plan.renews && !node->is_leaf && !renew_by_skimming(reader, place, node, &bytes, error))
        return false;
    preorder_add_node(rewriter->text, node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        const struct place below = place_of_child(place, node, slot);
        if (!rewrite_subtree(rewriter, &below, bytes, error))
            return false;
    }
    node_release(reader->pool, node);
    return make_way(rewriter, error);
}

static bool rewrite_extent(struct job job, struct buffer *text, bool has_turn)
{
    const struct rewriting *all = job.context;
    const struct extent *extent = &all->division->list[job.number].in_file;
    const struct rewriter rewriter = {.all = all,
                                      .reader = &all->division->readers[job.worker],
                                      .text = text,
                                      .has_turn = has_turn};
    extent_seek(extent, rewriter.reader);
    for (uint32_t slot = extent->first; slot <= extent->last; slot++) {
        const struct place place = extent_place(extent, slot);
        if (!rewrite_subtree(&rewriter, &place, extent->end - extent->begin, job.error))
            return false;
    }
    return true;
}

/* Its text would take too much memory to wait for its turn. */
static bool is_large(const struct rewriting *all, const struct tree_extent *extent)
{
    return extent->in_file.end - extent->in_file.begin > all->plan.small_bytes;
}

void extent_add_open_nodes(struct buffer *text, const struct tree_extent *extent)
{
    const struct node *branch = extent->top;
    for (uint32_t i = 0; i < extent->branches; i++, branch = node_child(branch, 0))
        preorder_add_node(text, branch);
    if (extent->is_open)
        preorder_add_node(text, extent->nodes[0]);
}

static bool format_job(struct job job, struct buffer *text)
{
    const struct rewriting *all = job.context;
    const struct tree_extent *extent = &all->division->list[job.number];
    extent_add_open_nodes(text, extent);
    return extent->is_open || is_large(all, extent) || rewrite_extent(job, text, false);
}

static bool write_job(struct job job, struct buffer *text)
{
    const struct rewriting *all = job.context;
    if (is_large(all, &all->division->list[job.number]) && !rewrite_extent(job, text, true))
        return false;
    return replace_write(all->replacement, text, job.error);
}

bool division_rewrite(const struct division *division, struct rewrite_plan plan,
                      struct replacement *replacement, struct error *error)
{
    const struct tree *tree = &division->partial->tree;
    struct rewriting rewriting = {.division = division, .replacement = replacement, .plan = plan};
    const struct text_jobs jobs = {
        .count = division->count,
        .context = &rewriting,
        .make = format_job,
        .deliver = write_job,
        .most_workers = (uint32_t)size_min(MOST_WORKERS, division_most_skimmers(division)),
    };
    if (plan.renews && tree->root != NULL)
        renew_open_nodes(&tree->shape.rules, tree->root);
    return parallel_write(&jobs, error);
}
