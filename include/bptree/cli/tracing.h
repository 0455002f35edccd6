/* --trace: tells each row of a change, in the format that was asked for. */
#ifndef BPTREE_CLI_TRACING_H
#define BPTREE_CLI_TRACING_H

#include <stdbool.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/output.h"
#include "bptree/view/page.h"
#include "bptree/view/trace.h"

struct tracing {
    bool makes_page;
    struct page page; /* held back until the end, so that a failed change prints none of it */
    struct trace trace;
    struct observer observer;
    enum trace_action action;
    struct output output;
};

/* Makes the tree report its steps to `tracing`, which must not move until tracing_stop. */
bool tracing_start(struct tracing *tracing, struct tree *tree, const struct request *request,
                   struct buffer *out, struct error *error);

/* Called around each row that is applied to the tree. */
bool tracing_before_row(struct tracing *tracing, struct pair row, struct error *error);
bool tracing_after_row(struct tracing *tracing, struct error *error);

/* After the last row of a change that has succeeded: prints all that is left. */
bool tracing_finish(struct tracing *tracing, struct error *error);

/* Call it whatever the result. */
void tracing_stop(struct tracing *tracing, struct tree *tree);

#endif
