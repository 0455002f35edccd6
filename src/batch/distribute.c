/* A counting sort in two passes, each split into slices of rows that threads take in turn. */
#include "bptree/batch/distribute.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/bisect.h"

enum {
    SLICE_ROWS = 1 << 15,
    MOST_SLICES = 16,
    /* Room costs nothing until it is used, but fresh pages for each larger batch would. */
    LEAST_CAPACITY = 1 << 21,
    LANES = 8 /* bisections in step, so that one's load hides behind the others' */
};

struct sorting {
    struct distribution *out;
    const struct pair *rows;
    size_t row_count;
    size_t slice_count;
    size_t subtree_count;
    /* For each slice and subtree: first how many rows, then where the next of them goes. */
    uint32_t *cursors;
};

static size_t slice_start(const struct sorting *sorting, size_t slice)
{
    return sorting->row_count * slice / sorting->slice_count;
}

static inline void find_targets(const struct sorting *sorting, size_t row, size_t lanes,
                                uint32_t *counts)
{
    const int64_t *fences[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        fences[lane] = sorting->out->fences;
    bisect_together(fences, sorting->subtree_count, sorting->rows + row, lanes);
#pragma GCC unroll 8
    for (size_t lane = 0; lane < lanes; lane++) {
        const uint16_t target = (uint16_t)(fences[lane] - sorting->out->fences);
        sorting->out->targets[row + lane] = target;
        counts[target]++;
    }
}

static bool count_slice(struct job job)
{
    const struct sorting *sorting = job.context;
    uint32_t *counts = sorting->cursors + job.number * sorting->subtree_count;
    const size_t end = slice_start(sorting, job.number + 1);
    size_t row = slice_start(sorting, job.number);
    for (; row + LANES <= end; row += LANES)
        find_targets(sorting, row, LANES, counts);
    for (; row < end; row++)
        find_targets(sorting, row, 1, counts);
    return true;
}

static void turn_counts_into_positions(const struct sorting *sorting)
{
    uint32_t position = 0;
    for (size_t subtree = 0; subtree < sorting->subtree_count; subtree++) {
        sorting->out->starts[subtree] = position;
        for (size_t slice = 0; slice < sorting->slice_count; slice++) {
            uint32_t *cursor = &sorting->cursors[slice * sorting->subtree_count + subtree];
            const uint32_t count = *cursor;
            *cursor = position;
            position += count;
        }
    }
    sorting->out->starts[sorting->subtree_count] = position;
}

static bool scatter_slice(struct job job)
{
    const struct sorting *sorting = job.context;
    const struct distribution *out = sorting->out;
    uint32_t *cursors = sorting->cursors + job.number * sorting->subtree_count;
    const size_t end = slice_start(sorting, job.number + 1);
    for (size_t row = slice_start(sorting, job.number); row < end; row++) {
        const uint32_t position = cursors[out->targets[row]]++;
        out->rows[position] = sorting->rows[row];
        out->origins[position] = (uint32_t)row;
    }
    return true;
}

static bool make_room(struct distribution *distribution, size_t count)
{
    if (count <= distribution->capacity)
        return true;
    distribution_release(distribution);
    if (!os_memory_is_capped())
        count = size_max(count, LEAST_CAPACITY);
    /* One block for the three arrays, the widest items first. */
    distribution->rows =
        memory_bulk(count, sizeof(struct pair) + sizeof(uint32_t) + sizeof(uint16_t));
    if (distribution->rows == NULL)
        return false;
    distribution->origins = (void *)(distribution->rows + count);
    distribution->targets = (void *)(distribution->origins + count);
    distribution->capacity = count;
    return true;
}

static bool sort_rows(struct sorting *sorting, const struct subtrees *cut, struct error *error)
{
    for (size_t subtree = 0; subtree < cut->count; subtree++)
        sorting->out->fences[subtree] = cut->list[subtree].fence;
    if (!parallel_run(sorting->slice_count, count_slice, sorting, error))
        return false;
    turn_counts_into_positions(sorting);
    return parallel_run(sorting->slice_count, scatter_slice, sorting, error);
}

bool distribute(struct distribution *distribution, const struct subtrees *cut,
                const struct pair *rows, size_t count, struct error *error)
{
    const size_t most_slices = size_min(2 * (size_t)parallel_limit(), MOST_SLICES);
    const size_t slices = size_min(count / SLICE_ROWS + 1, most_slices);
    struct sorting sorting = {
        .out = distribution,
        .rows = rows,
        .row_count = count,
        .slice_count = slices,
        .subtree_count = cut->count,
        .cursors = memory_zeroed(slices * cut->count, sizeof(uint32_t)),
    };
    const bool ready = sorting.cursors != NULL && make_room(distribution, count);
    const bool sorted = ready ? sort_rows(&sorting, cut, error) : error_no_memory(error);
    memory_release(sorting.cursors);
    return sorted;
}

void distribution_release(struct distribution *distribution)
{
    memory_release(distribution->rows);
    distribution->rows = NULL;
    distribution->capacity = 0;
}
