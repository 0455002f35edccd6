#include "bptree/index/save_partial.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/format/preorder.h"
#include "bptree/format/subtree_reader.h"
#include "bptree/index/save.h"
#include "bptree/index/tree_parts.h"

enum {
    BLOCK_BYTES = 256 << 10,
    LARGEST_LOADED_BYTES = 1 << 20
};

struct saving {
    struct tree_parts parts;
    struct replacement *replacement;
    struct buffer text;
    bool renews;
};

typedef bool run_writer(struct saving *saving, const struct extent *run, struct error *error);

static bool write_if_full(struct saving *saving, struct error *error)
{
    if (saving->text.length < BLOCK_BYTES && !saving->text.failed)
        return true;
    return replace_write(saving->replacement, &saving->text, error);
}

static bool write_parts(struct saving *saving, run_writer *write_run, struct error *error)
{
    const struct tree_parts *parts = &saving->parts;
    for (const struct part *part = parts->list; part < parts->list + parts->count; part++) {
        if (!part->is_run)
            preorder_add_node(&saving->text, part->nodes[0]);
        else if (!write_run(saving, &part->extent, error))
            return false;
        if (!write_if_full(saving, error))
            return false;
    }
    return replace_write(saving->replacement, &saving->text, error);
}

static bool copy_run(struct saving *saving, const struct extent *run, struct error *error)
{
    const struct file file = saving->parts.readers->lines.index->file;
    for (uint64_t offset = run->begin; offset < run->end;) {
        const size_t room = BLOCK_BYTES - saving->text.length;
        const size_t count = run->end - offset < room ? (size_t)(run->end - offset) : room;
        char *block = buffer_reserve(&saving->text, count);
        if (block == NULL)
            return error_no_memory(error);
        if (!file_read_at(file, offset, block, count, error))
            return false;
        buffer_commit(&saving->text, block + count);
        offset += count;
        if (!write_if_full(saving, error))
            return false;
    }
    return true;
}

static bool needs_rewriting(const struct saving *saving, const struct tally *tally)
{
    return tally->respelled || (saving->renews && tally->stale_separators > 0);
}

static bool copy_or_skim(struct job job)
{
    struct saving *saving = job.context;
    if (job.number > 0)
        return part_skim(&saving->parts, job.number - 1, job.worker, job.error);
    /* The open nodes may show already that a copy would be in vain. */
    if (needs_rewriting(saving, &saving->parts.partial->in_place.reader.tally))
        return true;
    return write_parts(saving, copy_run, job.error);
}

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

static bool renew_by_loading(struct saving *saving, const struct place *place, struct error *error)
{
    struct node_reader *reader = saving->parts.readers;
    const uint32_t level = reader->height - 1 - place->depth;
    struct node *root = NULL;
    reader->last_leaf = NULL;
    if (!subtree_read(reader, preorder_parse, place, &root, error))
        return false;
    tree_renew_separators(&saving->parts.partial->tree, root, level);
    save_add_subtree(&saving->text, root, level);
    node_release_levels(reader->pool, root, HEIGHT_MAX);
    return write_if_full(saving, error);
}

/* The subtree has at most `bytes`. */
static bool rewrite_subtree(struct saving *saving, const struct place *place, uint64_t bytes,
                            struct error *error)
{
    struct node_reader *reader = saving->parts.readers;
    struct node *node = NULL;
    if (saving->renews && bytes <= LARGEST_LOADED_BYTES)
        return renew_by_loading(saving, place, error);
    if (!preorder_read_node(reader, place, reader->height, &node, error))
        return false;
    if (saving->renews && !node->is_leaf && !renew_by_skimming(reader, place, node, &bytes, error))
        return false;
    preorder_add_node(&saving->text, node);
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        const struct place below = place_of_child(place, node, slot);
        if (!rewrite_subtree(saving, &below, bytes, error))
            return false;
    }
    node_release(reader->pool, node);
    return write_if_full(saving, error);
}

static bool rewrite_run(struct saving *saving, const struct extent *run, struct error *error)
{
    extent_seek(run, saving->parts.readers);
    for (uint32_t slot = run->first; slot <= run->last; slot++) {
        const struct place place = extent_place(run, slot);
        if (!rewrite_subtree(saving, &place, run->end - run->begin, error))
            return false;
    }
    return true;
}

static bool write_nodes(struct saving *saving, struct tally *tally, struct error *error)
{
    const struct tree_parts *parts = &saving->parts;
    const struct tree *tree = &parts->partial->tree;
    const uint64_t size = parts->readers->lines.index->size;
    report_stage("saving", size);
    if (!save_begin(&tree->shape, saving->replacement, error) ||
        !parallel_run_on(parts_most_skimmers(parts), parts->count + 1, copy_or_skim, saving, error))
        return false;
    *tally = parts_tally(parts);
    saving->renews &= tally->stale_separators > 0;
    if (!needs_rewriting(saving, tally))
        return true;

    if (saving->renews && tree->root != NULL)
        renew_open_nodes(&tree->shape.rules, tree->root);
    report_stage("rewriting", size);
    return save_begin(&tree->shape, saving->replacement, error) &&
           write_parts(saving, rewrite_run, error);
}

bool index_save_partial(struct partial_tree *partial, bool renews, struct replacement *replacement,
                        struct tally *tally, struct error *error)
{
    struct saving saving = {.replacement = replacement, .renews = renews};
    const bool written =
        parts_list(&saving.parts, partial, error) && write_nodes(&saving, tally, error);
    parts_release(&saving.parts);
    buffer_release(&saving.text);
    return written && replace_commit(replacement, error);
}
