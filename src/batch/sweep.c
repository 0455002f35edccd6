#include "bptree/batch/sweep.h"

#include <string.h>

#include "bptree/base/memory.h"
#include "bptree/base/parallel.h"

struct sorting {
    const struct sweep *sweep;
    const struct pair *rows;
    size_t count;
    struct guide guide; /* to the fences */
};

static size_t blocks_of(size_t rows)
{
    return (rows + SWEEP_BLOCK_ROWS - 1) / SWEEP_BLOCK_ROWS;
}

static size_t piece_room_bytes(size_t piece_count, size_t rows)
{
    return piece_count * sizeof(int64_t) + blocks_of(rows) * (piece_count + 1) * sizeof(uint32_t);
}

size_t sweep_bytes(size_t piece_count, size_t rows)
{
    return piece_room_bytes(piece_count, rows) + blocks_of(rows) * sizeof(struct sweep_block);
}

void sweep_reset(struct sweep *sweep, size_t piece_count, size_t rows)
{
    sweep->fences = (void *)buffer_reserve(&sweep->piece_room, piece_room_bytes(piece_count, rows));
    sweep->piece_count = piece_count;
    sweep->block_count = 0;
    sweep->most_blocks = blocks_of(rows);
}

void sweep_release(struct sweep *sweep)
{
    void *const *allocations = (const void *)sweep->allocations.bytes;
    for (size_t i = 0; i < sweep->allocations.length / sizeof *allocations; i++)
        memory_release(allocations[i]);
    buffer_release(&sweep->allocations);
    memory_release(sweep->blocks);
    buffer_release(&sweep->piece_room);
    *sweep = (struct sweep){0};
}

/* Makes all that are missing at once, so that they can lie in huge pages. */
static void make_blocks(struct sweep *sweep)
{
    const size_t values = sweep->carries_values ? SWEEP_BLOCK_ROWS : 0;
    const size_t bytes = sizeof(struct sweep_block) + values * sizeof(int64_t);
    char *room = memory_bulk(sweep->most_blocks - sweep->blocks_made, bytes);
    buffer_add(&sweep->allocations, (const char *)&room, sizeof room);
    sweep->blocks = memory_grow(sweep->blocks, &sweep->block_capacity, sweep->most_blocks,
                                sizeof *sweep->blocks);
    for (; sweep->blocks_made < sweep->most_blocks; room += bytes)
        sweep->blocks[sweep->blocks_made++] = (void *)room;
}

static void find_pieces(const struct guide *fences, const struct pair *rows, size_t count,
                        int64_t *pieces, uint32_t *counts)
{
    const int64_t *at[GUIDED_TOGETHER];
    for (size_t row = 0; row < count; row++)
        pieces[row] = rows[row].key;
    guide_find(fences, pieces, count, at);
    for (size_t row = 0; row < count; row++) {
        pieces[row] = at[row] - fences->keys;
        counts[pieces[row]]++;
    }
}

/* A counting sort. Until the last step, the slots hold the piece of each row. */
static bool sort_block(struct job job)
{
    const struct sorting *sorting = job.context;
    const struct sweep *sweep = sorting->sweep;
    const struct pair *rows = sorting->rows + job.number * SWEEP_BLOCK_ROWS;
    const size_t count = size_min(sorting->count - job.number * SWEEP_BLOCK_ROWS, SWEEP_BLOCK_ROWS);
    const size_t number = sweep->block_count + job.number;
    struct sweep_block *block = sweep_block(sweep, number);
    uint32_t *all_starts = (void *)(sweep->fences + sweep->piece_count);
    block->starts = all_starts + number * (sweep->piece_count + 1);
    block->count = (uint32_t)count;
    memset(block->starts, 0, (sweep->piece_count + 1) * sizeof *block->starts);
    for (size_t row = 0; row < count; row += GUIDED_TOGETHER)
        find_pieces(&sorting->guide, rows + row, size_min(count - row, GUIDED_TOGETHER),
                    block->slots + row, block->starts);
    for (size_t piece = 0; piece < sweep->piece_count; piece++)
        block->starts[piece + 1] += block->starts[piece];
    for (size_t row = count; row-- > 0;)
        block->row_of[--block->starts[block->slots[row]]] = (uint16_t)row;
    const bool carries_values = sweep->carries_values;
    for (size_t slot = 0; slot < count; slot++) {
        const struct pair row = rows[block->row_of[slot]];
        block->slots[slot] = row.key;
        if (carries_values)
            block->values[slot] = row.value;
    }
    return true;
}

size_t sweep_add(struct sweep *sweep, const struct pair *rows, size_t count)
{
    const size_t room = (sweep->most_blocks - sweep->block_count) * SWEEP_BLOCK_ROWS;
    struct sorting sorting = {.sweep = sweep, .rows = rows, .count = size_min(count, room)};
    if (sweep->block_count + blocks_of(sorting.count) > sweep->blocks_made)
        make_blocks(sweep);
    guide_init(&sorting.guide, sweep->fences, sweep->piece_count);
    (void)parallel_run(blocks_of(sorting.count), sort_block, &sorting, &(struct error){0});
    sweep->block_count += blocks_of(sorting.count);
    return sorting.count;
}

void sweep_prefetch(const struct sweep *sweep, size_t number, size_t piece)
{
    const struct sweep_block *block = sweep_block(sweep, number);
    const uint32_t first = block->starts[piece];
    const uint32_t count = block->starts[piece + 1] - first;
    memory_prefetch(block->slots + first, count * sizeof *block->slots + 1);
    if (sweep->carries_values) {
        memory_prefetch(block->values + first, count * sizeof *block->values + 1);
        memory_prefetch(block->row_of + first, count * sizeof *block->row_of + 1);
    } else {
        memory_prefetch(block->found + first, count + 1);
    }
}

void sweep_answer(const struct sweep *sweep, size_t piece, const struct guide *guide,
                  const int64_t *values, size_t first_number)
{
    for (size_t number = 0; number < sweep->block_count; number++) {
        struct sweep_block *block = sweep_block(sweep, number);
        const size_t end = block->starts[piece + 1];
        if (number + 1 < sweep->block_count)
            sweep_prefetch(sweep, number + 1, piece);
        for (size_t slot = block->starts[piece]; slot < end;) {
            const size_t count = size_min(end - slot, GUIDED_TOGETHER);
            const int64_t *at[GUIDED_TOGETHER];
            guide_find(guide, block->slots + slot, count, at);
            for (size_t i = 0; i < count; i++, slot++) {
                const size_t position = (size_t)(at[i] - guide->keys);
                block->found[slot] = *at[i] == block->slots[slot];
                block->slots[slot] =
                    values != NULL ? values[position] : (int64_t)(first_number + position);
            }
        }
    }
}
