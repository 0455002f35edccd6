#include "bptree/cli/pair_printer.h"

bool pair_printer_take(void *context, struct run run)
{
    struct pair_printer *pairs = context;
    const struct request *request = pairs->request;
    const uint64_t room = request->limit - pairs->count;
    if (run.count > room) {
        const uint64_t dropped = request->range.reverse ? run.count - room : 0;
        run = (struct run){
            .keys = run.keys + dropped, .values = run.values + dropped, .count = (uint32_t)room};
    }
    pairs->count += run.count;
    if (!request->count_only && run.count > 0) {
        answer_add_run(&request->style, run, request->range.reverse, pairs->out);
        pairs->failed = !buffer_flush_if_full(pairs->out, STANDARD_OUTPUT, pairs->error);
    }
    return !pairs->failed && pairs->count < request->limit;
}
