#include "bptree/cli/edit.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/batch/batch.h"
#include "bptree/cli/read_ahead.h"
#include "bptree/cli/tracing.h"

enum {
    INDEX_BYTES_PER_SWEPT_ROW = 512,
    MOST_SWEPT_ROWS = 1 << 22
};

struct edit {
    struct change *change;
    struct tree *tree;
    const struct request *request;
    struct edit_result *result;
    struct tracing tracing;
    struct sweep sweep;
};

static void delete_rows(struct edit *edit, const struct pair *rows, size_t count,
                        struct misses *misses)
{
    if (edit->change->held_as == HELD_AS_OUTLINE) {
        outline_delete_rows(&edit->change->outline, rows, count, misses);
        return;
    }
    for (size_t row = 0; row < count; row++) {
        struct path path;
        tree_descend(edit->tree, rows[row].key, &path);
        if (path.found)
            tree_delete_at(edit->tree, &path);
        else
            misses_add(misses, 1, row);
    }
}

/* Applies the `count` rows of the batch from `first`. */
static bool apply_rows(struct edit *edit, const struct row_batch *batch, size_t first, size_t count,
                       struct error *error)
{
    const enum on_duplicate on_duplicate = edit->request->on_duplicate;
    const struct pair *rows = batch->rows + first;
    struct edit_result *result = edit->result;
    struct misses misses = {0};
    if (edit->request->command == OPTION_DELETE)
        delete_rows(edit, rows, count, &misses);
    else if (!tree_insert_rows(edit->tree, rows, count, &edit->sweep, &misses, error))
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
            (struct location){batch->file, row_batch_line(batch, first + misses.first_row)};
    }
    result->misses += misses.count;
    return on_duplicate != DUPLICATE_ERROR ||
           error_set(error, ERROR_INPUT, result->first_miss,
                     "the key %" PRId64 " is a duplicate, so nothing was inserted",
                     result->first_missed_key);
}

static bool apply_singly(struct edit *edit, const struct row_batch *batch, size_t row,
                         struct error *error)
{
    const bool traces = edit->request->trace;
    if (!change_reach(edit->change, batch->rows[row].key, error))
        return false;
    if (traces && !tracing_before_row(&edit->tracing, batch->rows[row], error))
        return false;
    if (!apply_rows(edit, batch, row, 1, error))
        return false;
    return !traces || tracing_after_row(&edit->tracing, error);
}

static bool number_batch(void *context, const struct row_batch *batch, struct error *error)
{
    struct change *change = ((struct edit *)context)->change;
    return change->held_as != HELD_AS_OUTLINE ||
           outline_number_rows(&change->outline, batch->rows, batch->count, error);
}

/* A trace needs nodes to show, however many its rows are, and its tree is whole already. */
static bool expect_batch(void *context, const struct row_batch *batch, struct error *error)
{
    const struct edit *edit = context;
    if (edit->request->trace || edit->change->held_as == HELD_AS_OUTLINE)
        return true;
    /* The batch that brings an outline about was read too early to get its numbers. */
    return change_expect(edit->change, batch->count, error) && number_batch(context, batch, error);
}

static bool apply_batch(void *context, const struct row_batch *batch, struct error *error)
{
    struct edit *edit = context;
    if (!edit->request->trace && edit->change->held_as != HELD_AS_PARTIAL_TREE)
        return apply_rows(edit, batch, 0, batch->count, error);
    for (size_t row = 0; row < batch->count; row++) {
        if (!apply_singly(edit, batch, row, error))
            return false;
    }
    return true;
}

/* Each batch of deletes sweeps all the pairs, so it should have a row for every few dozen. */
static size_t rows_worth_a_sweep(const struct index_file *index)
{
    const uint64_t rows = index->size / INDEX_BYTES_PER_SWEPT_ROW;
    return rows < MOST_SWEPT_ROWS ? (size_t)rows : MOST_SWEPT_ROWS;
}

bool edit_tree(struct change *change, const struct request *request, struct buffer *out,
               struct edit_result *result, struct error *error)
{
    const bool inserts = request->command == OPTION_INSERT;
    struct tree *tree = change_tree(change);
    struct edit edit = {.change = change, .tree = tree, .request = request, .result = result};
    const struct row_consumer consumer = {
        .preview = number_batch,
        .prepare = expect_batch,
        .consume = apply_batch,
        .context = &edit,
        .stage = inserts ? "inserting" : "deleting",
        .likes_large_batches = inserts,
        .least_rows = inserts || request->trace ? 0 : rows_worth_a_sweep(change->index),
    };

    bool edited = !request->trace || tracing_start(&edit.tracing, tree, request, out, error);
    edited = edited && read_ahead(&request->input, consumer, error);
    if (request->trace) {
        edited = edited && tracing_finish(&edit.tracing, error);
        tracing_stop(&edit.tracing, tree);
    }
    sweep_release(&edit.sweep);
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
