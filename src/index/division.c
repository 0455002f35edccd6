#include "bptree/index/division.h"

#include "bptree/base/parallel.h"
#include "bptree/base/parallel_write.h"
#include "bptree/base/report.h"

struct work {
    const struct division *division;
    part_function *take;
    part_function *finish;
    void *context;
};

static bool list_part(void *context, const struct tree_part *part, struct error *error)
{
    struct division *division = context;
    (void)error;
    division->parts =
        memory_grow(division->parts, &division->capacity, division->count + 1, sizeof *part);
    division->parts[division->count++] = *part;
    division->bytes += part->extent.end - part->extent.begin;
    return true;
}

bool division_open(struct division *division, struct partial_tree *partial,
                   struct reading_plan plan, struct error *error)
{
    *division = (struct division){
        .partial = partial,
        .plan = plan,
        .readers = memory_bulk(parallel_limit(), sizeof *division->readers),
        .reader_count = parallel_limit(),
    };
    for (uint32_t worker = 0; worker < division->reader_count; worker++)
        division->readers[worker] = part_reader_of(partial, worker);
    const struct part_walk walk = {
        .partial = partial,
        .range = plan.range,
        .most_bytes = plan.most_bytes,
        .visit = list_part,
        .context = division,
    };
    report_stage(plan.stage, 0);
    return walk_parts(&walk, error);
}

struct tally division_close(struct division *division)
{
    struct tally tally = {0};
    if (division->partial != NULL)
        tally = division->partial->reader.tally;
    for (uint32_t worker = 0; worker < division->reader_count; worker++) {
        tally_add(&tally, &division->readers[worker].nodes.tally);
        part_reader_release(&division->readers[worker]);
    }
    memory_release(division->readers);
    memory_release(division->parts);
    *division = (struct division){0};
    return tally;
}

static bool call(part_function *function, struct job job, struct buffer *text)
{
    const struct work *work = job.context;
    return function(&(struct part_job){
        .part = &work->division->parts[job.number],
        .number = job.number,
        .context = work->context,
        .reader = &work->division->readers[job.worker],
        .text = text,
        .error = job.error,
    });
}

static bool take_in_order(struct job job, struct buffer *text)
{
    return call(((const struct work *)job.context)->take, job, text);
}

static bool take_in_any_order(struct job job)
{
    return take_in_order(job, NULL);
}

/* A part that could not be taken is not finished. */
static bool finish_in_order(struct job job, struct buffer *text)
{
    if (job.error->kind != ERROR_NONE)
        return false;
    return call(((const struct work *)job.context)->finish, job, text);
}

static uint32_t most_workers(const struct division *division)
{
    assert(parallel_limit() <= division->reader_count && "each worker needs a reader");
    return division->bytes <= LEAST_PART_BYTES ? 1 : division->plan.most_workers;
}

bool division_in_any_order(struct division *division, part_function *take, void *context,
                           struct error *error)
{
    struct work work = {.division = division, .take = take, .context = context};
    report_stage(division->plan.stage, division->bytes);
    return parallel_run_on(most_workers(division), division->count, take_in_any_order, &work,
                           error);
}

bool division_in_order(struct division *division, part_function *take, part_function *finish,
                       void *context, struct error *error)
{
    const struct text_jobs jobs = {
        .count = division->count,
        .context = &(struct work){division, take, finish, context},
        .make = take_in_order,
        .deliver = finish_in_order,
        .most_workers = most_workers(division),
    };
    report_stage(division->plan.stage, division->bytes);
    return parallel_write(&jobs, error);
}
