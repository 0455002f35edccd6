/* Ranges. In place, each extent of the range is loaded, scanned and given back in turn. */
#include "bptree/index/query.h"

#include "bptree/base/parallel.h"
#include "bptree/base/report.h"
#include "bptree/index/subtree_extents.h"

enum {
    EXTENT_BYTES = 256 << 10,
    /* Bounds the workers, each of which holds an extent several times over: as lines, nodes, text.
     */
    BYTES_IN_FLIGHT = 4 * EXTENT_BYTES
};

/* A scan that one thread takes through the extents. */
struct walk {
    struct node_reader reader;
    struct scan scan;
    struct node *root;
    bool ended_by_sink;
};

struct printing {
    struct query *query;
    struct range range;
    const struct printer *printer;
    struct extent_plan plan;
    bool printed_any;
};

struct formatting {
    const struct printing *printing;
    struct buffer *text;
};

static struct scan scan_of(const struct query *query, struct range range, struct pair_sink sink)
{
    return (struct scan){.rules = &query->tree.shape.rules, .range = range, .sink = sink};
}

/* Scans an extent that has been loaded, and releases it. False if the sink ended the scan. */
static bool scan_extent(const struct scan *scan, const struct extent *extent, struct node **root,
                        struct node_pool *pool)
{
    bool wanted = true;
    for (uint32_t step = 0; extent->first + step <= extent->last; step++) {
        const uint32_t slot = scan->range.reverse ? extent->last - step : extent->first + step;
        const struct place place = extent_place(extent, slot);
        struct node *subtree = *extent_child(extent, slot, root);
        wanted = wanted && subtree_scan(scan, &place, subtree);
        node_release_levels(pool, subtree, HEIGHT_MAX);
    }
    return wanted;
}

static bool walk_extent(void *context, const struct extent *extent, struct error *error)
{
    struct walk *walk = context;
    if (!extent_load(extent, &walk->reader, extent_child(extent, extent->first, &walk->root),
                     error))
        return false;
    walk->ended_by_sink = !scan_extent(&walk->scan, extent, &walk->root, walk->reader.pool);
    return !walk->ended_by_sink;
}

bool query_scan(struct query *query, struct range range, struct pair_sink sink, struct error *error)
{
    if (query->is_loaded) {
        tree_scan(&query->tree, range, sink);
        return true;
    }
    struct walk walk = {
        .scan = scan_of(query, range, sink),
        .reader = in_place_reader(&query->in_place, query->tree.pool),
    };
    report_stage("reading", 0);
    const bool finished = extents_visit(&query->in_place, range, EXTENT_BYTES, &walk.root,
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
    struct extent_plan *plan = &printing->plan;
    const struct extent *extent = &plan->extents[job.number];
    struct node_reader *reader = &plan->readers[job.worker];
    struct formatting formatting = {printing, text};
    const struct scan scan =
        scan_of(printing->query, printing->range, (struct pair_sink){format_run, &formatting});
    return extent_load(extent, reader, extent_child(extent, extent->first, &plan->root),
                       job.error) &&
           scan_extent(&scan, extent, &plan->root, reader->pool);
}

static bool print_extent(struct job job, struct buffer *text)
{
    struct printing *printing = job.context;
    printing->printed_any |= text->length > 0;
    return buffer_flush(text, printing->printer->file, job.error);
}

static bool print_extents(struct printing *printing, struct error *error)
{
    const struct extent_plan *plan = &printing->plan;
    uint64_t total = 0;
    size_t largest = EXTENT_BYTES;
    for (size_t i = 0; i < plan->count; i++) {
        const struct extent *extent = &plan->extents[i];
        total += extent->end - extent->begin;
        largest = size_max(largest, (size_t)(extent->end - extent->begin));
    }
    report_stage("reading", total);

    const size_t workers = total <= largest ? 1 : size_max(BYTES_IN_FLIGHT / largest, 1);
    const struct text_jobs jobs = {
        .count = plan->count,
        .context = printing,
        .make = format_extent,
        .deliver = print_extent,
        .most_workers = (uint32_t)workers,
    };
    return parallel_write(&jobs, error);
}

bool query_print_range(struct query *query, struct range range, const struct printer *printer,
                       bool *printed_any, struct error *error)
{
    struct printing printing = {.query = query, .range = range, .printer = printer};
    const bool printed = extent_plan_make(&printing.plan, &query->in_place, range, EXTENT_BYTES,
                                          query->tree.pool, error) &&
                         print_extents(&printing, error);
    *printed_any = printing.printed_any;
    extent_plan_release(&printing.plan);
    return printed;
}
