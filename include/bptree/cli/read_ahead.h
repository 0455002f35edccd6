/* Reads the rows of input files in batches. While one batch is used, a thread reads the next. */
#ifndef BPTREE_CLI_READ_AHEAD_H
#define BPTREE_CLI_READ_AHEAD_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/csv/row_reader.h"

struct row_input {
    const char *const *files; /* "-" is standard input */
    size_t file_count;
    enum row_kind kind;
    struct row_options options;
};

struct row_consumer {
    /* If set, runs as soon as a batch has been read, perhaps while the one before is consumed. */
    void (*preview)(void *context, const struct row_batch *batch);
    /* If set, runs before each batch is consumed, and while nothing is being read. */
    bool (*prepare)(void *context, const struct row_batch *batch, struct error *error);
    /* Runs on the caller's thread. The batch is not empty. */
    bool (*consume)(void *context, const struct row_batch *batch, struct error *error);
    void *context;
    const char *stage; /* for the progress bar */
    size_t least_rows; /* in each batch after the first, unless memory is capped */
};

/* Hands the rows of the files to the consumer, in order. On success it reports what it skipped. */
bool read_ahead(const struct row_input *input, struct row_consumer consumer, struct error *error);

#endif
