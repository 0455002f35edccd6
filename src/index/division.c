#include "bptree/index/division.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/format/preorder.h"

enum {
    EXTENTS_PER_WORKER = 24,
    /* An extent may need a node opened for it. All such nodes together get this much memory. */
    OPEN_NODES_BYTES = 16 << 20,
    /* A skimmer holds a stack, a window of lines, and a node for each level. */
    SKIMMER_BYTES = 2 << 20,
    SKIMMER_BYTES_PER_KEY = 128,
    ALL_SKIMMERS_BYTES = 24 << 20,
    /* The keys of such an extent are still in the cache when it has been flattened. */
    FLAT_EXTENT_BYTES = 512 << 10,
    MOST_FLAT_EXTENT_BYTES = 2 << 20,
    /* A pair may have 4 bytes in the file and has 16 in a flat, whose buffers double. */
    FLAT_BYTES_PER_BYTE = 10
};

struct extent_worker {
    struct node_reader reader;
    struct flat flat;
};

static bool add_job(struct division *division, struct extent_job job)
{
    job.top = division->top;
    job.branches = division->branches;
    job.context = division->work.context;
    job.number = division->count;
    job.reader = &division->workers->reader;
    job.flat = &division->workers->flat;
    job.error = division->error;
    division->branches = 0;
    if (division->work.pace == TAKE_LAZILY)
        return division->work.take(&job) &&
               (division->work.finish == NULL || division->work.finish(&job));
    struct extent_job *jobs =
        memory_grow(division->jobs, &division->capacity, division->count + 1, sizeof *jobs);
    if (jobs == NULL)
        return error_no_memory(division->error);
    division->jobs = jobs;
    jobs[division->count++] = job;
    division->bytes += job.extent.end - job.extent.begin;
    return true;
}

static bool lies_inside(const struct extent *extent, struct range range)
{
    const struct place first = extent_place(extent, extent->first);
    const struct place last = extent_place(extent, extent->last);
    return range.start <= (first.has_low ? first.low.key : INT64_MIN) &&
           range.end >= (last.has_high ? last.high.key : INT64_MAX);
}

/* Branches at an end of the range are opened, so that little outside it is read. */
static bool needs_dividing(const struct division *division, const struct extent *extent)
{
    const uint32_t depth = extent_place(extent, extent->first).depth;
    const bool is_large = extent->end - extent->begin > division->work.most_bytes;
    if (depth + 1 == division->partial->reader.height)
        return is_large && extent->first < extent->last;
    return is_large || !lies_inside(extent, division->work.range);
}

static bool divide_open_node(struct division *division, const struct place *place,
                             struct node **root);

/* Once a subtree has been taken lazily, the room of its stubs is used again. */
static bool divide_below(struct division *division, struct place place, struct node **stub)
{
    struct arena *arena = &division->partial->stubs;
    const struct arena before = *arena;
    const bool divided = stub_open(division->partial, stub, division->error) &&
                         divide_open_node(division, &place, stub);
    if (division->work.pace == TAKE_LAZILY && arena->newest == before.newest)
        *arena = before;
    return divided;
}

static bool divide_stubs(struct division *division, struct node **stubs, uint32_t count)
{
    struct extent extent;
    if (!stubs_locate(division->partial, stubs, count, &extent, division->error))
        return false;
    if (!needs_dividing(division, &extent))
        return add_job(division, (struct extent_job){.extent = extent, .nodes = stubs});
    if (count == 1)
        return divide_below(division, extent_place(&extent, extent.first), stubs);
    const uint32_t left = (count + 1) / 2;
    if (division->work.range.reverse)
        return divide_stubs(division, stubs + left, count - left) &&
               divide_stubs(division, stubs, left);
    return divide_stubs(division, stubs, left) &&
           divide_stubs(division, stubs + left, count - left);
}

static uint32_t count_adjoining(struct node *const *nodes, uint32_t most)
{
    uint32_t count = node_is_stub(nodes[0]);
    while (count > 0 && count < most && node_is_stub(nodes[count]) &&
           stubs_adjoin(nodes[count - 1], nodes[count]))
        count++;
    return count;
}

static bool divide_open_node(struct division *division, const struct place *place,
                             struct node **root)
{
    const struct rules *rules = &division->partial->tree.shape.rules;
    const struct range range = division->work.range;
    const struct node *node = *root;
    if (node->is_leaf)
        return add_job(division,
                       (struct extent_job){.extent.place = *place, .nodes = root, .is_open = true});
    if (division->branches++ == 0)
        division->top = node;
    const uint32_t last = branch_child_for(rules, node, range.end);
    for (uint32_t slot = branch_child_for(rules, node, range.start); slot <= last;) {
        const struct place below = place_of_child(place, node, slot);
        struct node **child = &node_children(node)[slot];
        const uint32_t stubs = count_adjoining(child, last + 1 - slot);
        if (!(stubs > 0 ? divide_stubs(division, child, stubs)
                        : divide_open_node(division, &below, child)))
            return false;
        slot += stubs > 0 ? stubs : 1;
    }
    return true;
}

static struct extent_job in_hands_of(struct job job, struct buffer *text)
{
    const struct division *division = job.context;
    struct extent_job extent = division->jobs[job.number];
    extent.reader = &division->workers[job.worker].reader;
    extent.flat = &division->workers[job.worker].flat;
    extent.text = text;
    extent.error = job.error;
    return extent;
}

static bool take_job(struct job job, struct buffer *text)
{
    const struct extent_job extent = in_hands_of(job, text);
    return ((const struct division *)job.context)->work.take(&extent);
}

static bool finish_job(struct job job, struct buffer *text)
{
    const struct extent_job extent = in_hands_of(job, text);
    return job.error->kind == ERROR_NONE &&
           ((const struct division *)job.context)->work.finish(&extent);
}

static bool finish_all(struct job job)
{
    const struct division *division = job.context;
    struct buffer text = {0};
    bool finished = true;
    for (job.number = 0; finished && job.number < division->count; job.number++)
        finished = finish_job(job, &text);
    buffer_release(&text);
    return finished;
}

static bool finish_or_take(struct job job)
{
    if (((const struct division *)job.context)->work.pace == FINISH_MEANWHILE && job.number-- == 0)
        return finish_all(job);
    return take_job(job, NULL);
}

bool division_run(struct division *division, struct error *error)
{
    const struct extent_work *work = &division->work;
    const struct text_jobs jobs = {
        .count = division->count + (work->pace == FINISH_MEANWHILE),
        .context = division,
        .make = take_job,
        .deliver = finish_job,
        .most_workers = division->bytes <= LEAST_EXTENT_BYTES ? 1 : work->most_workers,
    };
    report_stage(work->stage, division->bytes);
    if (work->pace == FINISH_IN_TURN)
        return parallel_write(&jobs, error);
    if (!parallel_run_on(jobs.most_workers, jobs.count, finish_or_take, division, error))
        return false;
    return work->pace != FINISH_AFTER_ALL || work->finish == NULL ||
           parallel_run(1, finish_all, division, error);
}

bool division_open(struct division *division, struct partial_tree *partial,
                   const struct extent_work *work, struct error *error)
{
    struct extent_worker *workers = memory_bulk(parallel_limit(), sizeof *workers);
    *division =
        (struct division){.partial = partial, .work = *work, .workers = workers, .error = error};
    if (workers == NULL)
        return error_no_memory(error);
    division->worker_count = parallel_limit();
    for (uint32_t i = 0; i < division->worker_count; i++)
        workers[i] = (struct extent_worker){
            .reader = in_place_reader(&partial->reader, &partial->tree.pool[i])};
    report_stage(work->stage, 0);
    struct node **root = &partial->tree.root;
    if (*root == NULL || work->range.start > work->range.end)
        return true;
    const bool divided = node_is_stub(*root) ? divide_stubs(division, root, 1)
                                             : divide_open_node(division, &(struct place){0}, root);
    lines_release(&partial->reader.lines); /* megabytes, at a high degree */
    return divided;
}

void division_close(struct division *division)
{
    for (uint32_t i = 0; i < division->worker_count; i++) {
        lines_release(&division->workers[i].reader.lines);
        flat_release(&division->workers[i].flat);
    }
    memory_release(division->workers);
    memory_release(division->jobs);
}

bool work_on_extents(struct partial_tree *partial, const struct extent_work *work,
                     struct tally *tally, struct error *error)
{
    struct division division;
    const bool done =
        division_open(&division, partial, work, error) && division_run(&division, error);
    *tally = partial->reader.tally;
    for (uint32_t i = 0; i < division.worker_count; i++)
        tally_add(tally, &division.workers[i].reader.tally);
    division_close(&division);
    return done;
}

static size_t skimmer_bytes(const struct index_file *index)
{
    return SKIMMER_BYTES + (size_t)SKIMMER_BYTES_PER_KEY * index->shape.degree;
}

struct extent_work skimming_work(const struct index_file *index, uint64_t wanted_bytes)
{
    const uint64_t affordable = index->size / (OPEN_NODES_BYTES / open_node_bytes(index));
    const uint64_t share = index->size / EXTENTS_PER_WORKER / parallel_limit();
    uint64_t bytes = wanted_bytes > affordable ? wanted_bytes : affordable;
    if (bytes > share)
        bytes = share;
    return (struct extent_work){
        .stage = "reading",
        .range = EVERY_KEY,
        .most_bytes = bytes > LEAST_EXTENT_BYTES ? bytes : LEAST_EXTENT_BYTES,
        .most_workers = (uint32_t)(ALL_SKIMMERS_BYTES / skimmer_bytes(index)),
        .take = extent_skim,
    };
}

/*
 * Where nodes are so large that the bound on open ones asks for more, few of them are branches. A
 * flat takes as much memory again as its skimmer, which under a cap makes the workers fewer.
 */
struct extent_work flattening_work(const struct index_file *index)
{
    struct extent_work work = skimming_work(index, FLAT_EXTENT_BYTES);
    if (work.most_bytes > MOST_FLAT_EXTENT_BYTES)
        work.most_bytes = MOST_FLAT_EXTENT_BYTES;
    if (os_memory_is_capped())
        work.most_workers /= 2;
    work.take = extent_flatten;
    return work;
}

size_t flattening_bytes(const struct index_file *index)
{
    const struct extent_work work = flattening_work(index);
    return size_min(work.most_workers, parallel_limit()) *
           (skimmer_bytes(index) + FLAT_BYTES_PER_BYTE * (size_t)work.most_bytes);
}

static bool read_extent(const struct extent_job *job, bool skims)
{
    struct node_reader *reader = job->reader;
    if (job->is_open)
        return true;
    extent_seek(&job->extent, reader);
    reader->last_leaf = NULL;
    for (uint32_t i = 0; i < extent_subtrees(&job->extent); i++) {
        const struct place place = extent_place(&job->extent, job->extent.first + i);
        if (!(skims ? subtree_skim(reader, &place, stub_memo(job->nodes[i]), job->error)
                    : subtree_read(reader, preorder_parse, &place, &job->nodes[i], job->error)))
            return false;
    }
    return reader_expect_end(reader, job->error);
}

bool extent_load(const struct extent_job *job)
{
    return read_extent(job, false);
}

bool extent_skim(const struct extent_job *job)
{
    return read_extent(job, true);
}

bool extent_flatten(const struct extent_job *job)
{
    flat_clear(job->flat);
    if (job->is_open)
        flat_add(job->flat, &job->reader->shape.rules, &job->extent.place, job->nodes[0]);
    job->reader->flat = job->flat;
    return extent_skim(job) && (!flat_failed(job->flat) || error_no_memory(job->error));
}
