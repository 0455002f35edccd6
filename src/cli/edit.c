#include "bptree/cli/edit.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/batch/batch.h"
#include "bptree/cli/read_ahead.h"
#include "bptree/view/trace.h"

struct edit {
    struct tree *tree;
    const struct request *request;
    const char *file_name;
    struct edit_result *result;
    struct trace trace;
    struct distribution distribution;
};

/* Applies the `count` rows of the batch from `first`. */
static bool apply_rows(struct edit *edit, const struct row_batch *batch, size_t first, size_t count,
                       struct error *error)
{
    const enum on_duplicate on_duplicate = edit->request->on_duplicate;
    const struct pair *rows = batch->rows + first;
    struct edit_result *result = edit->result;
    struct misses misses = {0};
    if (edit->request->command == OPTION_DELETE)
        tree_delete_rows(edit->tree, rows, count, &misses);
    else if (!tree_insert_rows(edit->tree, rows, count, &edit->distribution, &misses, error))
        return false;
    result->changed |= misses.count < count;
    if (misses.count == 0)
        return true;

    /* Values have no say in the shape, so they can be replaced after the inserts. */
    if (on_duplicate == DUPLICATE_REPLACE) {
        result->changed |=
            tree_replace_rows(edit->tree, rows + misses.first_row, count - misses.first_row);
        return true;
    }
    if (result->misses == 0) {
        result->first_missed_key = rows[misses.first_row].key;
        result->first_miss =
            (struct location){edit->file_name, row_batch_line(batch, first + misses.first_row)};
    }
    result->misses += misses.count;
    return on_duplicate != DUPLICATE_ERROR ||
           error_set(error, ERROR_INPUT, result->first_miss,
                     "the key %" PRId64 " is a duplicate, so nothing was inserted",
                     result->first_missed_key);
}

static bool apply_batch(void *context, const struct row_batch *batch, struct error *error)
{
    return apply_rows(context, batch, 0, batch->count, error);
}

static bool trace_batch(void *context, const struct row_batch *batch, struct error *error)
{
    struct edit *edit = context;
    enum trace_action action =
        edit->request->command == OPTION_DELETE ? TRACE_DELETE : TRACE_INSERT;
    if (edit->request->on_duplicate == DUPLICATE_REPLACE)
        action = TRACE_REPLACE;
    for (size_t row = 0; row < batch->count; row++) {
        trace_row(&edit->trace, action, batch->rows[row]);
        if (!apply_rows(edit, batch, row, 1, error) ||
            !buffer_flush_if_full(edit->trace.text, STANDARD_OUTPUT, error))
            return false;
    }
    return buffer_flush(edit->trace.text, STANDARD_OUTPUT, error);
}

bool edit_tree(struct tree *tree, struct row_reader *reader, const struct request *request,
               struct buffer *out, struct edit_result *result, struct error *error)
{
    const bool inserts = request->command == OPTION_INSERT;
    struct edit edit = {tree, request, reader->source.file.name, result, {tree, out}, {0}};
    const struct observer observer = trace_observer(&edit.trace);
    const struct row_consumer consumer = {
        .consume = request->trace ? trace_batch : apply_batch,
        .context = &edit,
        .stage = inserts ? "inserting" : "deleting",
        .likes_large_batches = inserts,
    };

    tree->observer = request->trace ? &observer : NULL;
    const bool edited = read_ahead(reader, consumer, error);
    tree->observer = NULL;
    distribution_release(&edit.distribution);
    return edited;
}

void edit_report(const struct edit_result *result, const struct request *request)
{
    const bool inserts = request->command == OPTION_INSERT;
    if (result->misses > 0)
        report_note(result->first_miss,
                    "skipped %" PRIu64 " %s key%s, the first being %" PRId64 "%s", result->misses,
                    inserts ? "duplicate" : "absent", plural(result->misses),
                    result->first_missed_key, inserts ? "; the earlier value stands" : "");
}
