#include "bptree/cli/edit.h"

#include <inttypes.h>

#include "bptree/cli/read_ahead.h"
#include "bptree/cli/tracing.h"

enum {
    INDEX_BYTES_PER_SWEPT_ROW = 512,
    MOST_SWEPT_ROWS = 1 << 22
};

struct edit {
    struct change *change;
    const struct request *request;
    struct tracing tracing;
};

static bool allow_duplicates(const struct edit *edit, struct error *error)
{
    const struct change *change = edit->change;
    return change->effect.misses == 0 || edit->request->on_duplicate != DUPLICATE_ERROR ||
           error_set(error, ERROR_INPUT, change->first_miss,
                     "the key %" PRId64 " is a duplicate, so nothing was inserted",
                     change->effect.first_missed_key);
}

static bool preview_batch(void *context, const struct row_batch *batch, struct error *error)
{
    return change_preview(((struct edit *)context)->change, batch, error);
}

static bool expect_batch(void *context, const struct row_batch *batch, struct error *error)
{
    return change_expect(((struct edit *)context)->change, batch, error);
}

static bool apply_batch(void *context, const struct row_batch *batch, struct error *error)
{
    const struct edit *edit = context;
    return change_apply(edit->change, batch, error) && allow_duplicates(edit, error);
}

static bool trace_batch(void *context, const struct row_batch *batch, struct error *error)
{
    struct edit *edit = context;
    bool traced = true;
    for (size_t row = 0; traced && row < batch->count; row++)
        traced = tracing_before_row(&edit->tracing, batch->rows[row], error) &&
                 change_apply_row(edit->change, batch, row, error) &&
                 allow_duplicates(edit, error) && tracing_after_row(&edit->tracing, error);
    return traced;
}

/* Each batch of deletes sweeps all the pairs, so it should have a row for every few dozen. */
static size_t rows_worth_a_sweep(const struct index_file *index)
{
    const uint64_t rows = index->size / INDEX_BYTES_PER_SWEPT_ROW;
    return rows < MOST_SWEPT_ROWS ? (size_t)rows : MOST_SWEPT_ROWS;
}

bool edit_tree(struct change *change, const struct request *request, struct buffer *out,
               struct error *error)
{
    const bool inserts = request->command == OPTION_INSERT;
    struct edit edit = {.change = change, .request = request};
    struct row_consumer consumer = {.context = &edit, .stage = inserts ? "inserting" : "deleting"};
    if (request->trace) {
        consumer.consume = trace_batch;
        const bool traced =
            tracing_start(&edit.tracing, &change->partial.tree, request, out, error) &&
            read_ahead(&request->input, consumer, error) && tracing_finish(&edit.tracing, error);
        tracing_stop(&edit.tracing, &change->partial.tree);
        return traced;
    }
    consumer.preview = preview_batch;
    consumer.prepare = expect_batch;
    consumer.consume = apply_batch;
    consumer.least_rows = inserts ? 0 : rows_worth_a_sweep(change->index);
    return read_ahead(&request->input, consumer, error) && change_flush(change, error) &&
           allow_duplicates(&edit, error);
}
