/*
 * Deletes look at siblings, so subtrees cannot take them apart. Their keys are looked up on all
 * threads instead, while one thread at a time replays the deletes on the outline, in their order.
 */
#include "bptree/batch/batch.h"

#include "bptree/base/parallel.h"

enum {
    ROWS_PER_JOB = 1 << 13
};

struct deletion {
    struct outline *outline;
    const struct pair *rows;
    size_t count;
    struct misses *misses;
};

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
        outline_find(deletion->outline, deletion->rows + job.number * ROWS_PER_JOB,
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

bool outline_delete_rows(struct outline *outline, const struct pair *rows, size_t count,
                         struct misses *misses, struct error *error)
{
    struct deletion deletion = {.outline = outline, .rows = rows, .count = count, .misses = misses};
    const struct text_jobs jobs = {
        .count = (count + ROWS_PER_JOB - 1) / ROWS_PER_JOB,
        .context = &deletion,
        .make = look_up,
        .deliver = replay,
    };
    return parallel_write(&jobs, error);
}
