/* Jobs that make text at the same time, and hand it over one after another in their order. */
#ifndef BPTREE_BASE_PARALLEL_WRITE_H
#define BPTREE_BASE_PARALLEL_WRITE_H

#include "bptree/base/buffer.h"
#include "bptree/base/parallel.h"

struct text_jobs {
    size_t count;
    void *context;
    bool (*make)(struct job job, struct buffer *text);
    /* Also gets what a failed job had made, so the output does not depend on the threads. */
    bool (*deliver)(struct job job, struct buffer *text);
    uint32_t most_workers; /* as for parallel_run_on */
};

bool parallel_write(const struct text_jobs *jobs, struct error *error);

#endif
