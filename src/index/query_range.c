/* Ranges. In place, each extent of the range is loaded, scanned and given back in turn. */
#include "bptree/index/query.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/index/division.h"

enum {
    /* An extent is this many times the memory of a node that is opened for it, within bounds. */
    EXTENT_BYTES_PER_OPEN_BYTE = 32,
    LEAST_EXTENT_BYTES = 256 << 10,
    MOST_EXTENT_BYTES = 1 << 20,
    /* Each worker holds its extent several times over: as lines, as nodes and as text. */
    BYTES_IN_FLIGHT = 2 * MOST_EXTENT_BYTES,
    MOST_WORKERS = 4
};

/* A scan that one thread takes through the extents. */
struct walk {
    struct node_reader reader;
    struct scan scan;
    bool ended_by_sink;
};

struct printing {
    struct query *query;
    struct range range;
    const struct printer *printer;
    struct division division;
    bool printed_any;
};

struct formatting {
    const struct printing *printing;
    struct buffer *text;
};

static struct scan scan_of(const struct query *query, struct range range, struct pair_sink sink)
{
    return (struct scan){.rules = &query->index->shape.rules, .range = range, .sink = sink};
}

static uint64_t extent_bytes(const struct query *query)
{
    const size_t wanted = EXTENT_BYTES_PER_OPEN_BYTE * (size_t)open_node_bytes(query->index);
    return size_min(size_max(wanted, LEAST_EXTENT_BYTES), MOST_EXTENT_BYTES);
}

/* Scans an extent that has been loaded, and releases it. False if the sink ended the scan. */
static bool scan_extent(const struct scan *scan, const struct tree_extent *extent,
                        struct node_pool *pool)
{
    const uint32_t count = extent_subtrees(&extent->in_file);
    bool wanted = true;
    for (uint32_t step = 0; step < count; step++) {
        const uint32_t i = scan->range.reverse ? count - 1 - step : step;
        const struct place place = extent_place(&extent->in_file, extent->in_file.first + i);
        wanted = wanted && subtree_scan(scan, &place, extent->nodes[i]);
        node_release_levels(pool, extent->nodes[i], HEIGHT_MAX);
    }
    return wanted;
}

static bool walk_extent(void *context, const struct tree_extent *extent, struct error *error)
{
    struct walk *walk = context;
    if (!extent_load(extent, &walk->reader, error))
        return false;
    walk->ended_by_sink = !scan_extent(&walk->scan, extent, walk->reader.pool);
    return !walk->ended_by_sink;
}

bool query_scan(struct query *query, struct range range, struct pair_sink sink, struct error *error)
{
    struct partial_tree *partial = &query->partial;
    if (query->is_loaded) {
        tree_scan(&partial->tree, range, sink);
        return true;
    }
    struct walk walk = {
        .scan = scan_of(query, range, sink),
        .reader = in_place_reader(&partial->in_place, partial->tree.pool),
    };
    report_stage("reading", 0);
    const bool finished = partial_restart(partial, error) &&
                          divide_range(partial, range, extent_bytes(query),
                                       (struct extent_visitor){walk_extent, &walk}, error);
    lines_release(&walk.reader.lines);
    return finished || walk.ended_by_sink;
}

static bool format_run(void *context, struct run run)
{
    const struct formatting *formatting = context;
    const struct printer *printer = formatting->printing->printer;
    printer->add_run(printer->style, run, formatting->printing->range.reverse, formatting->text);
    return true;
}

static bool format_extent(struct job job, struct buffer *text)
{
    struct printing *printing = job.context;
    const struct tree_extent *extent = &printing->division.list[job.number];
    struct node_reader *reader = &printing->division.readers[job.worker];
    struct formatting formatting = {printing, text};
    const struct scan scan =
        scan_of(printing->query, printing->range, (struct pair_sink){format_run, &formatting});
    return extent_load(extent, reader, job.error) && scan_extent(&scan, extent, reader->pool);
}

static bool print_extent(struct job job, struct buffer *text)
{
    struct printing *printing = job.context;
    printing->printed_any |= text->length > 0;
    return buffer_flush(text, printing->printer->file, job.error);
}

static bool print_extents(struct printing *printing, struct error *error)
{
    const struct division *division = &printing->division;
    uint64_t total = 0;
    size_t largest = LEAST_EXTENT_BYTES;
    for (size_t i = 0; i < division->count; i++) {
        const struct extent *extent = &division->list[i].in_file;
        total += extent->end - extent->begin;
        largest = size_max(largest, (size_t)(extent->end - extent->begin));
    }
    report_stage("reading", total);

    const size_t workers = total <= largest ? 1 : size_max(BYTES_IN_FLIGHT / largest, 1);
    const struct text_jobs jobs = {
        .count = division->count,
        .context = printing,
        .make = format_extent,
        .deliver = print_extent,
        .most_workers = (uint32_t)size_min(workers, MOST_WORKERS),
    };
    return parallel_write(&jobs, error);
}

bool query_print_range(struct query *query, struct range range, const struct printer *printer,
                       bool *printed_any, struct error *error)
{
    struct printing printing = {.query = query, .range = range, .printer = printer};
    const bool printed =
        partial_restart(&query->partial, error) &&
        division_of_range(&printing.division, &query->partial, range, extent_bytes(query), error) &&
        print_extents(&printing, error);
    *printed_any = printing.printed_any;
    division_release(&printing.division);
    return printed;
}
