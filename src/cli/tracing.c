#include "bptree/cli/tracing.h"

void tracing_start(struct tracing *tracing, struct tree *tree, const struct request *request,
                   struct buffer *out)
{
    *tracing = (struct tracing){.trace = {tree, out}, .action = TRACE_INSERT};
    if (request->command == OPTION_DELETE)
        tracing->action = TRACE_DELETE;
    if (request->on_duplicate == DUPLICATE_REPLACE)
        tracing->action = TRACE_REPLACE;
    tracing->observer = trace_observer(&tracing->trace);
    tree->observer = &tracing->observer;
}

bool tracing_before_row(struct tracing *tracing, struct pair row, struct error *error)
{
    (void)error;
    trace_row(&tracing->trace, tracing->action, row);
    return true;
}

bool tracing_after_row(struct tracing *tracing, struct error *error)
{
    return buffer_flush_if_full(tracing->trace.text, STANDARD_OUTPUT, error);
}

bool tracing_finish(struct tracing *tracing, struct error *error)
{
    return buffer_flush(tracing->trace.text, STANDARD_OUTPUT, error);
}

void tracing_stop(struct tracing *tracing, struct tree *tree)
{
    (void)tracing;
    tree->observer = NULL;
}
