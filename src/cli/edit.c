#include "bptree/cli/edit.h"

#include <inttypes.h>

#include "bptree/cli/output.h"
#include "bptree/view/page.h"
#include "bptree/view/trace.h"

enum {
    INDEX_BYTES_PER_SWEPT_ROW = 512,
    MOST_SWEPT_ROWS = 1 << 22
};

struct edit {
    struct change *change;
    const struct request *request;
    struct replacement *index;

    /* For --trace, which makes either text or a page. */
    enum trace_action action;
    struct trace trace;
    struct page page; /* held back until the end, so that a failed change prints none of it */
    struct output output;
};

static bool allow_duplicates(const struct edit *edit, struct error *error)
{
    const struct change *change = edit->change;
    return change->effect.misses == 0 || edit->request->on_duplicate != DUPLICATE_ERROR ||
           error_set(error, ERROR_INPUT, change->first_miss,
                     "the key %" PRId64 " is a duplicate, so nothing was inserted",
                     change->effect.first_missed_key);
}

static void preview_batch(void *context, const struct row_batch *batch)
{
    change_preview(((struct edit *)context)->change, batch);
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

/* Each batch of deletes sweeps all the pairs, so it should have a row for every few dozen. */
static size_t rows_worth_a_sweep(const struct index_file *index)
{
    const uint64_t rows = index->size / INDEX_BYTES_PER_SWEPT_ROW;
    return rows < MOST_SWEPT_ROWS ? (size_t)rows : MOST_SWEPT_ROWS;
}

static bool edit_in_batches(struct edit *edit, struct row_consumer consumer, struct error *error)
{
    struct change *change = edit->change;
    consumer.preview = preview_batch;
    consumer.prepare = expect_batch;
    consumer.consume = apply_batch;
    consumer.least_rows = change->kind == CHANGE_DELETE ? rows_worth_a_sweep(change->index) : 0;
    const bool read = read_ahead(&edit->request->input, consumer, error);
    if (!read && edit->request->on_duplicate != DUPLICATE_ERROR)
        return false;
    /* A duplicate among the rows that are held back came before a bad row, so its error wins. */
    change_flush(change);
    return allow_duplicates(edit, error) && read && change_finish(change, edit->index, error);
}

static bool trace_as_text(void *context, const struct row_batch *batch, struct error *error)
{
    struct edit *edit = context;
    for (size_t row = 0; row < batch->count; row++) {
        trace_row(&edit->trace, edit->action, batch->rows[row]);
        if (!change_apply_row(edit->change, batch, row, error) || !allow_duplicates(edit, error) ||
            !buffer_flush_if_full(edit->trace.text, edit->output.file, error))
            return false;
    }
    return true;
}

static bool trace_as_page(void *context, const struct row_batch *batch, struct error *error)
{
    struct edit *edit = context;
    for (size_t row = 0; row < batch->count; row++) {
        if (edit->page.rows == PAGE_MOST_ROWS)
            return error_set(error, ERROR_INPUT, NOWHERE,
                             "a page shows at most %d rows, so nothing was changed; apply the "
                             "earlier rows without --trace, or trace them all as text",
                             PAGE_MOST_ROWS);
        page_before_row(&edit->page, batch->rows[row]);
        if (!change_apply_row(edit->change, batch, row, error) || !allow_duplicates(edit, error))
            return false;
        page_after_row(&edit->page);
    }
    return true;
}

/*
 * The trace is written before the save, so one that cannot be written changes nothing. Its file
 * gets its name after the save, so it never tells of a change that was not made.
 */
static bool save_with_trace(struct edit *edit, struct error *error)
{
    if (!buffer_flush(&edit->page.html, edit->output.file, error) ||
        !output_flush(&edit->output, error) || !change_finish(edit->change, edit->index, error))
        return false;
    if (output_finish(&edit->output, error))
        return true;
    /* After the rename, the error says so already. */
    return edit->output.replacement.temporary_exists &&
           error_append(error, "; the change was made");
}

static bool edit_with_trace(struct edit *edit, struct row_consumer consumer, struct buffer *out,
                            struct error *error)
{
    static const enum trace_action actions[] = {[CHANGE_INSERT] = TRACE_INSERT,
                                                [CHANGE_REPLACE] = TRACE_REPLACE,
                                                [CHANGE_DELETE] = TRACE_DELETE};
    const bool makes_page = edit->request->format == FORMAT_HTML;
    struct tree *tree = &edit->change->partial.tree;
    edit->action = actions[edit->change->kind];
    edit->trace = (struct trace){.tree = tree, .text = out};
    if (makes_page)
        page_start(&edit->page, tree, edit->action);
    struct observer observer =
        makes_page ? page_observer(&edit->page) : trace_observer(&edit->trace);
    tree->observer = &observer;
    consumer.consume = makes_page ? trace_as_page : trace_as_text;
    bool done = output_open(&edit->output, edit->request, out, error) &&
                read_ahead(&edit->request->input, consumer, error);
    if (done && makes_page)
        page_add_foot(&edit->page.html);
    tree->observer = NULL;
    done = done && save_with_trace(edit, error);
    output_close(&edit->output);
    page_release(&edit->page);
    return done;
}

bool edit_and_save(struct change *change, struct replacement *index, const struct request *request,
                   struct buffer *out, struct error *error)
{
    struct edit edit = {.change = change, .request = request, .index = index};
    const struct row_consumer consumer = {
        .context = &edit, .stage = change->kind == CHANGE_DELETE ? "deleting" : "inserting"};
    return request->trace ? edit_with_trace(&edit, consumer, out, error)
                          : edit_in_batches(&edit, consumer, error);
}
