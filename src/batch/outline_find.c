/* The numbers of a delete's keys, found by a sweep over the pairs of the outline. */
#include "bptree/batch/batch.h"

#include "bptree/base/parallel.h"

enum {
    /* The keys of such a piece fit the cache. It lies within one chunk of the pair list. */
    PIECE_PAIRS = CHUNK_PAIRS / 4
};

struct numbering {
    struct outline *outline;
    struct pair *rows;
};

/* A piece gets its guide when it meets its first rows. */
static bool meet_piece(struct job job)
{
    const struct numbering *numbering = job.context;
    const struct pair_list *pairs = &numbering->outline->pairs;
    const size_t first = job.number * PIECE_PAIRS;
    struct guide *guide = &numbering->outline->guides[job.number];
    const size_t count = size_min(PIECE_PAIRS, pairs->count - first);
    if (guide->keys == NULL)
        guide_init(guide, pair_list_key(pairs, first), count);
    /* For so many rows, reading the piece straight through costs less than the misses would. */
    if (numbering->outline->sweep.block_count > 1) {
        memory_fetch(guide, sizeof *guide);
        memory_fetch(guide->keys, count * sizeof *guide->keys);
    }
    sweep_meet(&numbering->outline->sweep, job.number, guide, NULL, first);
    return true;
}

/* Where equal keys go left, a kept separator stands just after the pair that it copies. */
static bool number_block(struct job job)
{
    const struct numbering *numbering = job.context;
    const struct outline *outline = numbering->outline;
    const struct rules *rules = &outline->shape.rules;
    const bool may_be_separator = rules->keeps_separators && rules->equal_goes_left;
    const struct sweep_block *block = sweep_block(&outline->sweep, job.number);
    struct pair *rows = numbering->rows + job.number * SWEEP_BLOCK_ROWS;
    for (size_t slot = 0; slot < block->count; slot++)
        rows[block->row_of[slot]].value = block->found[slot] ? block->slots[slot] : NO_PAIR;
    for (struct pair *row = rows; may_be_separator && row < rows + block->count; row++) {
        if (row->value > 0)
            row->value -= *pair_list_key(&outline->pairs, (size_t)row->value - 1) == row->key;
    }
    return true;
}

bool outline_number_rows(struct outline *outline, struct pair *rows, size_t count,
                         struct error *error)
{
    struct sweep *sweep = &outline->sweep;
    struct numbering numbering = {outline, rows};
    const size_t piece_count = (outline->pairs.count + PIECE_PAIRS - 1) / PIECE_PAIRS;
    if (outline->guides == NULL)
        outline->guides = memory_zeroed(piece_count, sizeof *outline->guides);
    if (outline->guides == NULL || !sweep_reset(sweep, piece_count, count))
        return error_no_memory(error);
    for (size_t piece = 0; piece < piece_count; piece++)
        sweep->fences[piece] = *pair_list_key(&outline->pairs, piece * PIECE_PAIRS);
    sweep_add(sweep, rows, count);
    return parallel_run(sweep->piece_count, meet_piece, &numbering, error) &&
           parallel_run(sweep->block_count, number_block, &numbering, error);
}
