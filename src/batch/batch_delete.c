/*
 * Deletes look at siblings, so subtrees cannot take them apart. A few go row after row. Many are
 * looked up on all threads, in a list of the keys, and replayed in order on the tree's outline.
 */
#include "bptree/batch/batch.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/prefetched_descent.h"
#include "bptree/batch/repack.h"

enum {
    ROWS_PER_JOB = 1 << 13,
    /* A row in the tree itself costs as much more as outlining and repacking this many pairs... */
    PAIRS_PER_ROW = 4,
    /* ...and one more for so many keys that a node may have. */
    KEYS_PER_PAIR = 16,
    /* A smaller tree stays in the cache, where its rows cost less. */
    CACHED_PAIRS = 1 << 20,
    /* What replaying and repacking need besides the outline: a block of nodes, and the threads. */
    SPARE_BYTES = 16 << 20,
    SPARE_BYTES_PER_THREAD = 2 * OS_THREAD_STACK_BYTES
};

struct deletion {
    struct tree *tree;
    const struct pair *rows;
    size_t count;
    struct outline *outline;
    struct misses *misses;
};

static bool delete_row(void *context, size_t row, struct path *path)
{
    const struct deletion *deletion = context;
    if (path->found)
        tree_delete_at(deletion->tree, path);
    else
        misses_add(deletion->misses, 1, row);
    return true;
}

static size_t rows_of_job(const struct deletion *deletion, size_t job)
{
    return size_min(deletion->count - job * ROWS_PER_JOB, ROWS_PER_JOB);
}

/* The buffer carries numbers, not text. */
static bool look_up(struct job job, struct buffer *found)
{
    const struct deletion *deletion = job.context;
    size_t *numbers = (void *)buffer_reserve(found, ROWS_PER_JOB * sizeof *numbers);
    if (numbers != NULL)
        key_list_find(&deletion->outline->keys, deletion->rows + job.number * ROWS_PER_JOB,
                      rows_of_job(deletion, job.number), numbers);
    return true;
}

static bool replay(struct job job, struct buffer *found)
{
    const struct deletion *deletion = job.context;
    const size_t count = rows_of_job(deletion, job.number);
    size_t *numbers = (void *)found->bytes;
    if (found->failed)
        return error_no_memory(job.error);
    outline_delete(deletion->outline, numbers, count);
    for (size_t row = 0; row < count; row++)
        misses_add(deletion->misses, numbers[row] == NO_PAIR, job.number * ROWS_PER_JOB + row);
    return true;
}

/* An outline knows nothing of separators, so they must follow from the pairs. */
static bool repays_outline(const struct tree *tree, uint64_t rows)
{
    const uint64_t pairs_per_row = PAIRS_PER_ROW + tree->shape.degree / KEYS_PER_PAIR;
    if (!rules_renew_separators(&tree->shape.rules) || tree->observer != NULL || tree->root == NULL)
        return false;
    return rows * pairs_per_row >= tree->pair_count + CACHED_PAIRS;
}

/* It is taken only with room to spare, so that more memory never makes the deletes fail. */
static void outline_if_it_fits(struct batch_space *space, const struct tree *tree)
{
    void *spare = memory_bulk(SPARE_BYTES + (size_t)parallel_limit() * SPARE_BYTES_PER_THREAD, 1);
    space->outline_is_too_big = spare == NULL || !outline_of_tree(&space->outline, tree);
    memory_release(spare);
    if (space->outline_is_too_big)
        outline_release(&space->outline);
}

bool tree_delete_rows(struct tree *tree, const struct pair *rows, size_t count,
                      uint64_t rows_to_come, struct batch_space *space, struct misses *misses,
                      struct error *error)
{
    struct outline *outline = &space->outline;
    struct deletion deletion = {
        .tree = tree, .rows = rows, .count = count, .outline = outline, .misses = misses};
    const struct text_jobs jobs = {
        .count = (count + ROWS_PER_JOB - 1) / ROWS_PER_JOB,
        .context = &deletion,
        .make = look_up,
        .deliver = replay,
    };
    space->rows_seen += count;
    if (outline->numbers == 0 && count > 1 && !space->outline_is_too_big &&
        repays_outline(tree, space->rows_seen + rows_to_come))
        outline_if_it_fits(space, tree);
    if (outline->numbers == 0)
        return descend_each(
            tree, rows, count,
            (struct path_visitor){.aim = AIM_DELETE, .visit = delete_row, .context = &deletion});

    const size_t missed_before = misses->count;
    if (!parallel_write(&jobs, error))
        return false;
    tree->pair_count -= count - (misses->count - missed_before);
    return true;
}

bool tree_finish_deletes(struct tree *tree, struct batch_space *space, struct error *error)
{
    struct outline *outline = &space->outline;
    const bool finished = outline->numbers <= tree->pair_count || tree_repack(tree, outline);
    outline_release(outline);
    return finished || error_no_memory(error);
}
