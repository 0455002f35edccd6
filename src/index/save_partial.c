/* Saves a partial tree, in little memory and with the bytes that a whole one would give. */

#include <stdatomic.h>

#include "bptree/index/save.h"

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
