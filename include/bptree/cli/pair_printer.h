/* Prints the pairs of -r and --salvage. */
#ifndef BPTREE_CLI_PAIR_PRINTER_H
#define BPTREE_CLI_PAIR_PRINTER_H

#include <stdbool.h>

#include "bptree/cli/request.h"
#include "bptree/tree/scan.h"

/* The context of a pair_sink that prints pairs as they come, up to a limit, or only counts them. */
struct pair_printer {
    const struct request *request; /* for the style, direction and limit */
    struct buffer *out;
    struct error *error;
    uint64_t count;
    bool failed; /* to print, which also ends the scan */
};

bool pair_printer_take(void *context, struct run run);

#endif
