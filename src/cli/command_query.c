/* The commands that ask an index: -s and -r. */
#include "bptree/cli/cli.h"

#include <inttypes.h>

#include "bptree/base/decimal.h"
#include "bptree/base/report.h"
#include "bptree/cli/pair_printer.h"
#include "bptree/cli/value_printer.h"
#include "bptree/index/query_range.h"

struct inquiry {
    struct query query;
    const struct request *request;
    struct buffer *out;
};

static bool expect_batch(void *context, const struct row_batch *batch, struct error *error)
{
    struct inquiry *inquiry = context;
    return query_expect(&inquiry->query, batch->count, error);
}

static bool search_rows(struct inquiry *inquiry, const struct pair *rows, size_t count,
                        struct error *error)
{
    if (inquiry->query.method == QUERY_SWEPT)
        return value_printer_add(&inquiry->query, rows, count, error);
    return query_print_paths(&inquiry->query, rows, count, error);
}

static bool search_batch(void *context, const struct row_batch *batch, struct error *error)
{
    return search_rows(context, batch->rows, batch->count, error);
}

static bool search_file(struct inquiry *inquiry, struct error *error)
{
    const struct row_consumer consumer = {
        .prepare = expect_batch, .consume = search_batch, .context = inquiry, .stage = "searching"};
    const bool read = read_ahead(&inquiry->request->input, consumer, error);
    /* The keys before a bad row are answered all the same. */
    return value_printer_flush(&inquiry->query, error) && read;
}

static bool search_operands(struct inquiry *inquiry, struct error *error)
{
    const struct request *request = inquiry->request;
    struct pair *rows = memory_zeroed(request->key_count, sizeof *rows);
    for (size_t i = 0; i < request->key_count; i++)
        (void)decimal_parse(request->keys[i], &rows[i].key);
    const bool done = query_expect(&inquiry->query, request->key_count, error) &&
                      search_rows(inquiry, rows, request->key_count, error) &&
                      value_printer_flush(&inquiry->query, error);
    memory_release(rows);
    return done;
}

static bool list_range(struct inquiry *inquiry, struct error *error)
{
    const struct request *request = inquiry->request;
    struct pair_printer pairs = {.request = request, .out = inquiry->out, .error = error};
    const bool by_threads = inquiry->query.method == QUERY_IN_PLACE && request->limit == NO_LIMIT &&
                            !request->count_only;
    bool printed_any = false;
    if (by_threads && !query_print_range(&inquiry->query, request->range, &printed_any, error))
        return false;
    if (!by_threads && (!query_scan(&inquiry->query, request->range,
                                    (struct pair_sink){pair_printer_take, &pairs}, error) ||
                        pairs.failed))
        return false;
    if (request->range.start > request->range.end)
        report_note(NOWHERE, "START is above END, so the range is empty; for descending order, "
                             "swap them and add --reverse");
    if (request->count_only)
        buffer_format(inquiry->out, "%" PRIu64 "\n", pairs.count);
    else if (request->empty != NULL && !printed_any && pairs.count == 0)
        buffer_format(inquiry->out, "%s\n", request->empty);
    return true;
}

bool command_query(const struct request *request, struct buffer *out, struct error *error)
{
    struct index_file index;
    struct inquiry inquiry = {.request = request, .out = out};
    bool done = index_open(&index, request->index, error) &&
                query_open(&inquiry.query, &index, request->in_place_above, error);
    inquiry.query.style = &request->style;
    if (done && request->command == OPTION_RANGE)
        done = list_range(&inquiry, error);
    else if (done)
        done = (request->input.file_count > 0 ? search_file : search_operands)(&inquiry, error);
    if (!done && error->kind == ERROR_DAMAGE && inquiry.query.method == QUERY_IN_PLACE)
        error_append(error, " (only part was read, so the cause may be on another line; "
                            "bptree --check INDEX reads all)");
    query_close(&inquiry.query);
    file_close(&index.file);
    return done;
}
