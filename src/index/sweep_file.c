/*
 * The values of many keys, from a large index that is never loaded. The pieces of the sweep are the
 * file's extents, and each meets its keys as soon as it has been skimmed. So every line is
 * verified, and the memory follows the keys that are held, not the index.
 */
#include "bptree/index/query.h"

#include "bptree/index/load.h"

enum {
    /* The keys that one pass answers. They take 11 bytes each. */
    MOST_HELD_KEYS = 12 << 20,
    /* A pass then reads so few bytes for each key that holding more would gain nothing. */
    INDEX_BYTES_PER_HELD_KEY = 4
};

static bool meet_extent(const struct extent_job *job)
{
    if (!extent_flatten(job))
        return false;
    const struct run pairs = flat_pairs(job->flat);
    struct guide guide;
    guide_init(&guide, pairs.keys, pairs.count);
    sweep_meet(job->context, job->number, &guide, pairs.values, 0);
    return true;
}

static bool make_room_for_keys(struct file_sweep *sweep, const struct index_file *index)
{
    const uint64_t useful = index->size / INDEX_BYTES_PER_HELD_KEY + 1;
    size_t keys = useful < MOST_HELD_KEYS ? (size_t)useful : MOST_HELD_KEYS;
    while (keys > 0 && !sweep_reset(&sweep->keys, sweep->division.count, keys))
        keys /= 2;
    return keys > 0;
}

bool file_sweep_open(struct file_sweep *sweep, const struct index_file *index, struct error *error)
{
    struct division *division = &sweep->division;
    struct extent_work work = flattening_work(index);
    work.stage = "searching";
    work.context = &sweep->keys;
    work.take = meet_extent;
    if (!partial_open(&sweep->partial, index, LINES_UNNAMED, error) ||
        !division_open(division, &sweep->partial, &work, error))
        return index_name_first_damage(index, error);
    if (!make_room_for_keys(sweep, index))
        return error_no_memory(error);
    /* A separator's own key belongs to the extent after it, unless equal keys go left. */
    for (size_t piece = 0; piece < division->count; piece++) {
        const struct extent *extent = &division->jobs[piece].extent;
        const int64_t low = extent_place(extent, extent->first).low.key;
        sweep->keys.fences[piece] = low + (index->shape.rules.equal_goes_left && low < INT64_MAX);
    }
    return true;
}

void file_sweep_close(struct file_sweep *sweep)
{
    sweep_release(&sweep->keys);
    division_close(&sweep->division);
    partial_close(&sweep->partial);
    *sweep = (struct file_sweep){0};
}

bool file_sweep_answer(struct file_sweep *sweep, struct error *error)
{
    return division_run(&sweep->division, error) ||
           index_name_first_damage(partial_index(&sweep->partial), error);
}
