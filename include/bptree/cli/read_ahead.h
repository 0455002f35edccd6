/* Hands a file's rows to a command in batches, reading the next while the last is being used. */
#ifndef BPTREE_CLI_READ_AHEAD_H
#define BPTREE_CLI_READ_AHEAD_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/csv/row_reader.h"

struct row_consumer {
    /* Runs on the caller's thread. The batch is not empty. */
    bool (*consume)(void *context, const struct row_batch *batch, struct error *error);
    void *context;
    const char *stage; /* for the progress bar */
    bool likes_large_batches;
};

bool read_ahead(struct row_reader *reader, struct row_consumer consumer, struct error *error);

#endif
