/* Ranges. In place, each extent of the range is loaded, scanned and given back in turn. */
#include "bptree/index/query.h"

#include "bptree/index/division.h"

enum {
    /* An extent is this many times the memory of a node that is opened for it, up to a limit. */
    EXTENT_BYTES_PER_OPEN_BYTE = 32,
    LEAST_EXTENT_BYTES = 256 << 10,
    MOST_EXTENT_BYTES = 1 << 20,
    /* Each holds its extent several times over: as lines, as nodes and as text. */
    MOST_WORKERS = 4
};

struct ranging {
    struct scan scan;
    bool wants_more; /* false once the sink has ended the scan */
    const struct printer *printer;
    bool printed_any;
};

/* Loads the extent, scans it and releases it. */
static bool scan_extent(const struct extent_job *job, const struct scan *scan, bool *wants_more)
{
    const uint32_t count = extent_subtrees(&job->extent);
    if (!extent_load(job))
        return false;
    for (uint32_t step = 0; step < count; step++) {
        const uint32_t i = scan->range.reverse ? count - 1 - step : step;
        const struct place place = extent_place(&job->extent, job->extent.first + i);
        *wants_more = *wants_more && subtree_scan(scan, &place, job->nodes[i]);
        node_release_levels(job->reader->pool, job->nodes[i], HEIGHT_MAX);
    }
    return true;
}

static bool work_on_range(struct query *query, struct ranging *ranging, struct extent_work work,
                          struct error *error)
{
    const size_t bytes = EXTENT_BYTES_PER_OPEN_BYTE * (size_t)open_node_bytes(query->index);
    const struct extent_work skimming = skimming_work(query->index, EXTENTS_OF_ANY_SIZE);
    struct tally unused;
    ranging->scan.rules = &query->index->shape.rules;
    work.stage = skimming.stage;
    work.range = ranging->scan.range;
    const size_t most = work.pace == TAKE_LAZILY ? LEAST_EXTENT_BYTES : MOST_EXTENT_BYTES;
    work.most_bytes = size_min(size_max(bytes, LEAST_EXTENT_BYTES), most);
    work.most_workers = (uint32_t)size_min(skimming.most_workers, MOST_WORKERS);
    work.context = ranging;
    return work_on_extents(&query->partial, &work, &unused, error);
}

static bool feed_sink(const struct extent_job *job)
{
    struct ranging *ranging = job->context;
    return scan_extent(job, &ranging->scan, &ranging->wants_more) && ranging->wants_more;
}

bool query_scan(struct query *query, struct range range, struct pair_sink sink, struct error *error)
{
    struct ranging ranging = {.scan = {.range = range, .sink = sink}, .wants_more = true};
    if (query->is_loaded) {
        tree_scan(&query->partial.tree, range, sink);
        return true;
    }
    const struct extent_work work = {.pace = TAKE_LAZILY, .take = feed_sink};
    return work_on_range(query, &ranging, work, error) || !ranging.wants_more;
}

static bool format_run(void *context, struct run run)
{
    const struct extent_job *job = context;
    const struct ranging *ranging = job->context;
    ranging->printer->add_run(ranging->printer->style, run, ranging->scan.range.reverse, job->text);
    return true;
}

static bool format_extent(const struct extent_job *job)
{
    struct scan scan = ((const struct ranging *)job->context)->scan;
    bool wants_more = true;
    scan.sink = (struct pair_sink){format_run, (void *)job};
    return scan_extent(job, &scan, &wants_more);
}

static bool print_extent(const struct extent_job *job)
{
    struct ranging *ranging = job->context;
    ranging->printed_any |= job->text->length > 0;
    return buffer_flush(job->text, ranging->printer->file, job->error);
}

bool query_print_range(struct query *query, struct range range, const struct printer *printer,
                       bool *printed_any, struct error *error)
{
    struct ranging ranging = {.scan.range = range, .printer = printer};
    const struct extent_work work = {
        .pace = FINISH_IN_TURN, .take = format_extent, .finish = print_extent};
    const bool printed = work_on_range(query, &ranging, work, error);
    *printed_any = ranging.printed_any;
    return printed;
}
