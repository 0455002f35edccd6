#include "bptree/index/save_partial.h"

#include <stdatomic.h>

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/index/save.h"

struct saving {
    struct partial_tree *partial;
    struct tree_parts parts;
    struct replacement *replacement;
    struct buffer text;
    struct rewrite_plan plan;
    atomic_bool in_vain; /* some line cannot be copied as it is */
};

static bool copy_run(struct saving *saving, const struct extent *run, struct error *error)
{
    const struct file file = saving->parts.readers->lines.index->file;
    for (uint64_t offset = run->begin; offset < run->end;) {
        const size_t room = SAVE_BLOCK_BYTES - saving->text.length;
        const size_t count = run->end - offset < room ? (size_t)(run->end - offset) : room;
        char *block = buffer_reserve(&saving->text, count);
        if (block == NULL)
            return error_no_memory(error);
        if (!file_read_at(file, offset, block, count, error))
            return false;
        buffer_commit(&saving->text, block + count);
        offset += count;
        if (!save_if_full(saving->replacement, &saving->text, error))
            return false;
    }
    return true;
}

static bool copy_parts(struct saving *saving, struct error *error)
{
    const struct tree_parts *parts = &saving->parts;
    for (size_t number = 0; number < parts->count && !atomic_load(&saving->in_vain); number++) {
        const struct part *part = &parts->list[number];
        part_add_open_nodes(&saving->text, part);
        if (!save_if_full(saving->replacement, &saving->text, error))
            return false;
        if (part->is_run && !copy_run(saving, &part->extent, error))
            return false;
    }
    return replace_write(saving->replacement, &saving->text, error);
}

static void heed_tally(struct saving *saving, const struct tally *tally)
{
    if (tally->respelled || (saving->plan.renews && tally->stale_separators > 0))
        atomic_store(&saving->in_vain, true);
}

static bool copy_or_skim(struct job job)
{
    struct saving *saving = job.context;
    if (job.number == 0)
        return copy_parts(saving, job.error);
    if (atomic_load(&saving->in_vain))
        return true;
    if (!part_skim(&saving->parts, job.number - 1, job.worker, job.error))
        return false;
    heed_tally(saving, &saving->parts.readers[job.worker].tally);
    return true;
}

/* The copy and the tally are of use only if `saving->in_vain` is not set afterwards. */
static bool try_copying(struct saving *saving, struct tally *tally, struct error *error)
{
    struct tree_parts *parts = &saving->parts;
    report_stage("saving", saving->partial->in_place.reader.lines.index->size);
    bool tried = parts_list(parts, saving->partial, PARTS_ANY_SIZE, error) &&
                 save_begin(&saving->partial->tree.shape, saving->replacement, error);
    heed_tally(saving, &saving->partial->in_place.reader.tally);
    tried = tried && parallel_run_on(parts_most_skimmers(parts), parts->count + 1, copy_or_skim,
                                     saving, error);
    if (tried)
        *tally = parts_tally(parts);
    parts_release(parts);
    buffer_release(&saving->text);
    return tried;
}

static bool rewrite(struct saving *saving, struct tally *tally, struct error *error)
{
    struct tree_parts *parts = &saving->parts;
    const uint64_t size = saving->partial->in_place.reader.lines.index->size;
    report_stage("rewriting", 2 * size);
    bool written = parts_list(parts, saving->partial, saving->plan.small_bytes, error) &&
                   parts_skim(parts, error);
    if (written) {
        *tally = parts_tally(parts);
        saving->plan.renews &= tally->stale_separators > 0;
        written = save_begin(&saving->partial->tree.shape, saving->replacement, error) &&
                  parts_rewrite(parts, saving->plan, saving->replacement, error);
    }
    parts_release(parts);
    return written;
}

bool index_save_partial(struct partial_tree *partial, struct rewrite_plan plan,
                        struct replacement *replacement, struct tally *tally, struct error *error)
{
    struct saving saving = {.partial = partial, .replacement = replacement, .plan = plan};
    if (!try_copying(&saving, tally, error))
        return false;
    if (atomic_load(&saving.in_vain) && !rewrite(&saving, tally, error))
        return false;
    return replace_commit(replacement, error);
}
