/* Ranges. In place, each extent of the range is flattened and handed on in turn. */
#include "bptree/index/query.h"

enum {
    /* An extent is this many times the memory of a node that is opened for it, up to a limit. */
    EXTENT_BYTES_PER_OPEN_BYTE = 32,
    MOST_EXTENT_BYTES = 1 << 20,
    /* Each holds its extent several times over: as lines, as pairs and as text. */
    MOST_WORKERS = 4
};

struct ranging {
    struct range range;
    struct pair_sink sink;
    bool sink_has_ended;
    const struct answer_style *style;
    bool printed_any;
};

/* Only at the two ends of the range does an extent have pairs outside it. */
static struct run pairs_in_range(const struct flat *flat, struct range range)
{
    struct run run = flat_pairs(flat);
    while (run.count > 0 && run.keys[run.count - 1] > range.end)
        run.count--;
    while (run.count > 0 && run.keys[0] < range.start)
        run = (struct run){run.keys + 1, run.values + 1, run.count - 1};
    return run;
}

static bool work_on_range(struct query *query, struct ranging *ranging, struct extent_work work,
                          struct error *error)
{
    const size_t bytes = EXTENT_BYTES_PER_OPEN_BYTE * (size_t)open_node_bytes(query->index);
    const struct extent_work skimming = skimming_work(query->index, EXTENTS_OF_ANY_SIZE);
    struct tally unused;
    work.stage = skimming.stage;
    work.range = ranging->range;
    const size_t most = work.pace == TAKE_LAZILY ? LEAST_EXTENT_BYTES : MOST_EXTENT_BYTES;
    work.most_bytes = size_min(size_max(bytes, LEAST_EXTENT_BYTES), most);
    work.most_workers = (uint32_t)size_min(skimming.most_workers, MOST_WORKERS);
    work.context = ranging;
    return work_on_extents(&query->partial, &work, &unused, error);
}

static bool feed_sink(const struct extent_job *job)
{
    struct ranging *ranging = job->context;
    if (!extent_flatten(job))
        return false;
    const struct run run = pairs_in_range(job->flat, ranging->range);
    ranging->sink_has_ended = run.count > 0 && !ranging->sink.take(ranging->sink.context, run);
    return !ranging->sink_has_ended;
}

bool query_scan(struct query *query, struct range range, struct pair_sink sink, struct error *error)
{
    struct ranging ranging = {.range = range, .sink = sink};
    if (query->is_loaded) {
        tree_scan(&query->partial.tree, range, sink);
        return true;
    }
    const struct extent_work work = {.pace = TAKE_LAZILY, .take = feed_sink};
    return work_on_range(query, &ranging, work, error) || ranging.sink_has_ended;
}

static bool format_extent(const struct extent_job *job)
{
    const struct ranging *ranging = job->context;
    if (!extent_flatten(job))
        return false;
    const struct run run = pairs_in_range(job->flat, ranging->range);
    if (run.count > 0)
        answer_add_run(ranging->style, run, ranging->range.reverse, job->text);
    return true;
}

static bool print_extent(const struct extent_job *job)
{
    struct ranging *ranging = job->context;
    ranging->printed_any |= job->text->length > 0;
    return buffer_flush(job->text, STANDARD_OUTPUT, job->error);
}

bool query_print_range(struct query *query, struct range range, bool *printed_any,
                       struct error *error)
{
    struct ranging ranging = {.range = range, .style = query->style};
    const struct extent_work work = {
        .pace = FINISH_IN_TURN, .take = format_extent, .finish = print_extent};
    const bool printed = work_on_range(query, &ranging, work, error);
    *printed_any = ranging.printed_any;
    return printed;
}
