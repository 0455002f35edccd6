/* A sink that prints pairs as they come, up to a limit, or only counts them. */
#ifndef BPTREE_LISTING_H
#define BPTREE_LISTING_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/buffer.h"
#include "bptree/request.h"

struct listing {
    const struct request *request; /* for the style, direction and limit */
    struct buffer *out;
    struct error *error;
    uint64_t count;
    bool failed; /* to print, which also ends the scan */
};

struct pair_sink listing_sink(struct listing *listing);

#endif
