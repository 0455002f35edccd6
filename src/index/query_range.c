/* Ranges. In place, each piece of the range is loaded, scanned and given back in turn. */
#include "bptree/query.h"

#include "bptree/parallel.h"
#include "bptree/pieces.h"
#include "bptree/report.h"

enum {
    PIECE_BYTES = 256 << 10,
    /* Bounds the workers, each of which holds a piece several times over: as lines, nodes, text. */
    BYTES_IN_FLIGHT = 4 * PIECE_BYTES
};

/* A scan that one thread takes through the pieces. */
struct walk {
    struct scan scan;
    struct node_reader reader;
    struct node *root;
    bool ended_by_sink;
};

struct printing {
    struct query *query;
    struct range range;
    const struct printer *printer;
    struct piece_plan plan;
};

struct formatting {
    const struct printing *printing;
    struct buffer *text;
};

static struct scan scan_of(const struct query *query, struct range range, struct pair_sink sink)
{
    return (struct scan){query->tree.shape.rules, query->tree.ranker, range, sink};
}

/* Scans a piece that has been loaded, and releases it. False if the sink ended the scan. */
static bool scan_piece(const struct scan *scan, const struct piece *piece, struct node **root,
                       struct node_pool *pool)
{
    bool wanted = true;
    for (uint32_t step = 0; piece->first + step <= piece->last; step++) {
        const uint32_t slot = scan->range.reverse ? piece->last - step : piece->first + step;
        const struct place place = piece_place(piece, slot);
        struct node *subtree = *piece_child(piece, slot, root);
        wanted = wanted && subtree_scan(scan, &place, subtree);
        node_release_levels(pool, subtree, HEIGHT_MAX);
    }
    return wanted;
}

static bool walk_piece(void *context, const struct piece *piece, struct error *error)
{
    struct walk *walk = context;
    if (!piece_load(piece, &walk->reader, &walk->root, error))
        return false;
    walk->ended_by_sink = !scan_piece(&walk->scan, piece, &walk->root, walk->reader.pool);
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
    const bool finished = pieces_visit(&query->in_place, range, PIECE_BYTES, &walk.root,
                                       (struct piece_visitor){walk_piece, &walk}, error);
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

static bool format_piece(struct job job, struct buffer *text)
{
    struct printing *printing = job.context;
    struct piece_plan *plan = &printing->plan;
    const struct piece *piece = &plan->pieces[job.number];
    struct node_reader *reader = &plan->readers[job.worker];
    struct formatting formatting = {printing, text};
    const struct scan scan =
        scan_of(printing->query, printing->range, (struct pair_sink){format_run, &formatting});
    return piece_load(piece, reader, &plan->root, job.error) &&
           scan_piece(&scan, piece, &plan->root, reader->pool);
}

static bool print_piece(struct job job, struct buffer *text)
{
    const struct printing *printing = job.context;
    return buffer_flush(text, printing->printer->file, job.error);
}

static bool print_pieces(struct printing *printing, struct error *error)
{
    const struct piece_plan *plan = &printing->plan;
    const uint32_t threads = parallel_limit();
    uint64_t total = 0;
    size_t largest = PIECE_BYTES;
    for (size_t i = 0; i < plan->count; i++) {
        const struct piece *piece = &plan->pieces[i];
        total += piece->end - piece->begin;
        largest = size_max(largest, (size_t)(piece->end - piece->begin));
    }
    report_stage("reading", total);

    const size_t workers = total <= largest ? 1 : size_max(BYTES_IN_FLIGHT / largest, 1);
    parallel_set_limit(size_min(threads, workers));
    const bool printed = parallel_write(
        &(struct text_jobs){plan->count, printing, format_piece, print_piece}, error);
    parallel_set_limit(threads);
    return printed;
}

bool query_print_range(struct query *query, struct range range, const struct printer *printer,
                       struct error *error)
{
    struct printing printing = {query, range, printer, {0}};
    const bool printed = piece_plan_make(&printing.plan, &query->in_place, range, PIECE_BYTES,
                                         query->tree.pool, error) &&
                         print_pieces(&printing, error);
    piece_plan_release(&printing.plan);
    return printed;
}
