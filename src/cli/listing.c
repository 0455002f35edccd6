#include "bptree/listing.h"

static bool list_run(void *context, struct run run)
{
    struct listing *listing = context;
    const struct request *request = listing->request;
    const uint64_t room = request->limit - listing->count;
    if (run.count > room) {
        const uint64_t dropped = request->range.reverse ? run.count - room : 0;
        run = (struct run){run.keys + dropped, run.values + dropped, (uint32_t)room};
    }
    listing->count += run.count;
    if (!request->count_only && run.count > 0) {
        answer_add_run(&request->style, run, request->range.reverse, listing->out);
        listing->failed = !buffer_flush_if_full(listing->out, STANDARD_OUTPUT, listing->error);
    }
    return !listing->failed && listing->count < request->limit;
}

struct pair_sink listing_sink(struct listing *listing)
{
    return (struct pair_sink){list_run, listing};
}
