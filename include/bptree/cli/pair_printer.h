/* A sink that prints pairs as they come, up to a limit, or only counts them. */
#ifndef BPTREE_CLI_PAIR_PRINTER_H
#define BPTREE_CLI_PAIR_PRINTER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/request.h"

struct pair_printer {
    const struct request *request; /* for the style, direction and limit */
    struct buffer *out;
    struct error *error;
    uint64_t count;
    bool failed; /* to print, which also ends the scan */
};

struct pair_sink pair_printer_sink(struct pair_printer *pairs);

#endif
