#include "bptree/index/sweep_file.h"

#include "bptree/index/load.h"

enum {
    /* The keys that one pass answers. They take 11 bytes each. */
    MOST_HELD_KEYS = 12 << 20,
    /* With a key for so few bytes of the index, reading it again costs little for each key. */
    INDEX_BYTES_PER_HELD_KEY = 4
};

uint64_t file_sweep_memory(const struct index_file *index)
{
    return listing_memory(index) + sizeof(struct sweep_block);
}

static size_t keys_to_hold(const struct file_sweep *sweep, const struct index_file *index,
                           uint64_t spare_bytes)
{
    const uint64_t besides = spare_bytes + listing_memory(index);
    const uint64_t useful = index->size / INDEX_BYTES_PER_HELD_KEY + 1;
    size_t keys = useful < MOST_HELD_KEYS ? (size_t)useful : MOST_HELD_KEYS;
    while (keys > SWEEP_BLOCK_ROWS &&
           !memory_has_room(besides + sweep_bytes(sweep->division.count, keys)))
        keys /= 2;
    return keys;
}

bool file_sweep_open(struct file_sweep *sweep, struct partial_tree *partial, uint64_t spare_bytes,
                     struct error *error)
{
    const struct index_file *index = partial_index(partial);
    struct division *division = &sweep->division;
    struct reading_plan plan = listing_plan(index);
    plan.stage = "searching";
    partial->reader.naming = LINES_UNNAMED;
    if (!division_open(division, partial, plan, error))
        return index_name_first_damage(index, error);
    sweep_reset(&sweep->keys, division->count, keys_to_hold(sweep, index, spare_bytes));
    /* A separator's own key belongs to the part after it, unless equal keys go left. */
    for (size_t piece = 0; piece < division->count; piece++) {
        const struct extent *extent = &division->parts[piece].extent;
        const int64_t low = extent_place(extent, extent->first).low.key;
        sweep->keys.fences[piece] = low + (index->shape.rules.equal_goes_left && low < INT64_MAX);
    }
    return true;
}

void file_sweep_close(struct file_sweep *sweep)
{
    sweep_release(&sweep->keys);
    division_close(&sweep->division);
}

static bool answer_part(const struct part_job *job)
{
    if (!part_list_pairs(job->reader, job->part, job->error))
        return false;
    const struct run pairs = sorted_pairs_run(&job->reader->pairs);
    struct guide guide;
    guide_init(&guide, pairs.keys, pairs.count);
    sweep_answer(job->context, job->number, &guide, pairs.values, 0);
    return true;
}

bool file_sweep_answer(struct file_sweep *sweep, struct error *error)
{
    return division_in_any_order(&sweep->division, answer_part, &sweep->keys, error) ||
           index_name_first_damage(partial_index(sweep->division.partial), error);
}
