#include "bptree/index/save_partial.h"

#include <stdatomic.h>

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/index/save.h"

struct saving {
    struct partial_tree *partial;
    struct division division;
    struct replacement *replacement;
    struct buffer text;
    struct rewrite_plan plan;
    atomic_bool in_vain; /* some line cannot be copied as it is */
};

static bool copy_extent(struct saving *saving, const struct extent *extent, struct error *error)
{
    const struct file file = partial_index(saving->partial)->file;
    for (uint64_t offset = extent->begin; offset < extent->end;) {
        const size_t room = SAVE_BLOCK_BYTES - saving->text.length;
        const size_t count = extent->end - offset < room ? (size_t)(extent->end - offset) : room;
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

static bool copy_all(struct saving *saving, struct error *error)
{
    const struct division *division = &saving->division;
    for (size_t number = 0; number < division->count && !atomic_load(&saving->in_vain); number++) {
        const struct tree_extent *extent = &division->list[number];
        extent_add_open_nodes(&saving->text, extent);
        if (!save_if_full(saving->replacement, &saving->text, error) ||
            !copy_extent(saving, &extent->in_file, error))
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
        return copy_all(saving, job.error);
    if (atomic_load(&saving->in_vain))
        return true;
    struct node_reader *reader = &saving->division.readers[job.worker];
    if (!extent_skim(&saving->division.list[job.number - 1], reader, job.error))
        return false;
    heed_tally(saving, &reader->tally);
    return true;
}

/* The copy and the tally are of use only if `saving->in_vain` is not set afterwards. */
static bool try_copying(struct saving *saving, struct tally *tally, struct error *error)
{
    struct division *division = &saving->division;
    report_stage("saving", partial_index(saving->partial)->size);
    bool tried = division_of_tree(division, saving->partial, EXTENTS_OF_ANY_SIZE, error) &&
                 save_begin(&saving->partial->tree.shape, saving->replacement, error);
    heed_tally(saving, &saving->partial->in_place.reader.tally);
    tried = tried && parallel_run_on(division_most_skimmers(division), division->count + 1,
                                     copy_or_skim, saving, error);
    if (tried)
        *tally = division_tally(division);
    division_release(division);
    buffer_release(&saving->text);
    return tried;
}

static bool rewrite(struct saving *saving, struct tally *tally, struct error *error)
{
    struct division *division = &saving->division;
    const uint64_t size = partial_index(saving->partial)->size;
    report_stage("rewriting", 2 * size);
    bool written = division_of_tree(division, saving->partial, saving->plan.small_bytes, error) &&
                   division_skim(division, error);
    if (written) {
        *tally = division_tally(division);
        saving->plan.renews &= tally->stale_separators > 0;
        written = save_begin(&saving->partial->tree.shape, saving->replacement, error) &&
                  division_rewrite(division, saving->plan, saving->replacement, error);
    }
    division_release(division);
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
