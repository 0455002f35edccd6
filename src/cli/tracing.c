#include "bptree/cli/tracing.h"

bool tracing_start(struct tracing *tracing, struct tree *tree, const struct request *request,
                   struct buffer *out, struct error *error)
{
    *tracing = (struct tracing){
        .makes_page = request->format == FORMAT_HTML,
        .trace = {.tree = tree, .text = out},
        .action = TRACE_INSERT,
    };
    if (request->command == OPTION_DELETE)
        tracing->action = TRACE_DELETE;
    if (request->on_duplicate == DUPLICATE_REPLACE)
        tracing->action = TRACE_REPLACE;
    if (tracing->makes_page) {
        page_start(&tracing->page, tree, tracing->action);
        tracing->observer = page_observer(&tracing->page);
    } else {
        tracing->observer = trace_observer(&tracing->trace);
    }
    tree->observer = &tracing->observer;
    return output_open(&tracing->output, request, out, error);
}

bool tracing_before_row(struct tracing *tracing, struct pair row, struct error *error)
{
    if (tracing->page.rows == PAGE_MOST_ROWS)
        return error_set(error, ERROR_INPUT, NOWHERE,
                         "a page shows at most %d rows, so nothing was changed; apply the earlier "
                         "rows without --trace, or trace them all as text",
                         PAGE_MOST_ROWS);
    if (tracing->makes_page)
        page_before_row(&tracing->page, row);
    else
        trace_row(&tracing->trace, tracing->action, row);
    return true;
}

bool tracing_after_row(struct tracing *tracing, struct error *error)
{
    if (!tracing->makes_page)
        return buffer_flush_if_full(tracing->trace.text, tracing->output.file, error);
    page_after_row(&tracing->page);
    return true;
}

bool tracing_finish(struct tracing *tracing, struct error *error)
{
    if (tracing->makes_page) {
        page_finish(&tracing->page);
        if (!buffer_flush(&tracing->page.html, tracing->output.file, error))
            return false;
    }
    return output_finish(&tracing->output, error);
}

void tracing_stop(struct tracing *tracing, struct tree *tree)
{
    output_close(&tracing->output);
    page_release(&tracing->page);
    tree->observer = NULL;
}
