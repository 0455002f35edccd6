#include "bptree/index/query_range.h"

#include "bptree/base/report.h"

enum {
    /* A part is this many times the memory of a branch that is opened for it, up to a limit. */
    PART_BYTES_PER_OPEN_BYTE = 32,
    MOST_PART_BYTES = 1 << 20,
    /* Each holds its part several times over: as lines, as pairs and as text. */
    MOST_WORKERS = 4
};

struct scanning {
    struct part_reader reader;
    struct range range;
    struct pair_sink sink;
    bool sink_has_ended;
};

struct printing {
    struct range range;
    const struct answer_style *style;
    bool printed_any;
};

/* Only at the two ends of the range does a part have pairs outside it. */
static struct run pairs_in_range(const struct sorted_pairs *pairs, struct range range)
{
    struct run run = sorted_pairs_run(pairs);
    while (run.count > 0 && run.keys[run.count - 1] > range.end)
        run.count--;
    while (run.count > 0 && run.keys[0] < range.start)
        run = (struct run){run.keys + 1, run.values + 1, run.count - 1};
    return run;
}

static bool feed_sink(void *context, const struct tree_part *part, struct error *error)
{
    struct scanning *scanning = context;
    if (!part_list_pairs(&scanning->reader, part, error))
        return false;
    const struct run run = pairs_in_range(&scanning->reader.pairs, scanning->range);
    scanning->sink_has_ended = run.count > 0 && !scanning->sink.take(scanning->sink.context, run);
    return !scanning->sink_has_ended;
}

bool query_scan(struct query *query, struct range range, struct pair_sink sink, struct error *error)
{
    if (query->method == QUERY_LOADED) {
        tree_scan(&query->partial.tree, range, sink);
        return true;
    }
    struct scanning scanning = {
        .reader = part_reader_of(&query->partial, 0), .range = range, .sink = sink};
    const struct part_walk walk = {
        .partial = &query->partial,
        .range = range,
        .most_bytes = LEAST_PART_BYTES,
        .forgets_parts = true,
        .visit = feed_sink,
        .context = &scanning,
    };
    report_stage("reading", 0);
    const bool walked = walk_parts(&walk, error);
    part_reader_release(&scanning.reader);
    return walked || scanning.sink_has_ended;
}

static bool format_part(const struct part_job *job)
{
    const struct printing *printing = job->context;
    if (!part_list_pairs(job->reader, job->part, job->error))
        return false;
    const struct run run = pairs_in_range(&job->reader->pairs, printing->range);
    if (run.count > 0)
        answer_add_run(printing->style, run, printing->range.reverse, job->text);
    return true;
}

static bool print_part(const struct part_job *job)
{
    struct printing *printing = job->context;
    printing->printed_any |= job->text->length > 0;
    return buffer_flush(job->text, STANDARD_OUTPUT, job->error);
}

static struct reading_plan printing_plan(const struct index_file *index, struct range range)
{
    const size_t bytes = PART_BYTES_PER_OPEN_BYTE * (size_t)open_node_bytes(index);
    struct reading_plan plan = skimming_plan(index, PARTS_OF_ANY_SIZE);
    plan.range = range;
    plan.most_bytes = size_min(size_max(bytes, LEAST_PART_BYTES), MOST_PART_BYTES);
    plan.most_workers = (uint32_t)size_min(plan.most_workers, MOST_WORKERS);
    return plan;
}

bool query_print_range(struct query *query, struct range range, bool *printed_any,
                       struct error *error)
{
    assert(query->method == QUERY_IN_PLACE && "a loaded tree has a part for every leaf");
    struct printing printing = {.range = range, .style = query->style};
    struct division division;
    const bool printed =
        division_open(&division, &query->partial, printing_plan(query->index, range), error) &&
        division_in_order(&division, format_part, print_part, &printing, error);
    division_close(&division);
    *printed_any = printing.printed_any;
    return printed;
}
