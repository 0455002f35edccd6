#include "bptree/cli/value_printer.h"

#include "bptree/base/parallel.h"
#include "bptree/base/parallel_write.h"

/* A block of such answers would take too much memory, so one thread prints them as they come. */
static bool has_long_answers(const struct answer_style *style)
{
    return strlen(style->not_found) >= QUERY_JOB_BYTES / SWEEP_BLOCK_ROWS;
}

static bool format_block(struct job job, struct buffer *text)
{
    const struct query *query = job.context;
    const struct sweep_block *block = sweep_block(&query->sweep.keys, job.number);
    const bool prints_early = has_long_answers(query->style);
    struct sweep_block *by_row = memory_bulk(1, sizeof *by_row);
    for (size_t slot = 0; slot < block->count; slot++) {
        by_row->slots[block->row_of[slot]] = block->slots[slot];
        by_row->found[block->row_of[slot]] = block->found[slot];
    }
    bool done = true;
    for (size_t row = 0; done && row < block->count; row++) {
        answer_add_value(query->style, by_row->found[row] ? &by_row->slots[row] : NULL, text);
        done = !prints_early || buffer_flush_if_full(text, STANDARD_OUTPUT, job.error);
    }
    memory_release(by_row);
    return done;
}

static bool print_block(struct job job, struct buffer *text)
{
    return buffer_flush(text, STANDARD_OUTPUT, job.error);
}

bool value_printer_flush(struct query *query, struct error *error)
{
    const struct text_jobs jobs = {
        .count = query->sweep.keys.block_count,
        .context = query,
        .make = format_block,
        .deliver = print_block,
        .most_workers = has_long_answers(query->style) ? 1 : 0,
    };
    if (jobs.count == 0)
        return true;
    const bool printed = file_sweep_answer(&query->sweep, error) && parallel_write(&jobs, error);
    query->sweep.keys.block_count = 0;
    return printed;
}

bool value_printer_add(struct query *query, const struct pair *rows, size_t count,
                       struct error *error)
{
    for (size_t held = 0; held < count;) {
        held += sweep_add(&query->sweep.keys, rows + held, count - held);
        if (held < count && !value_printer_flush(query, error))
            return false;
    }
    return true;
}
