/*
 * Sends results to standard output, or to what -o names. A file is replaced, whole or not at all.
 * A pipe, a device, or a file that the shell has opened for us, as with /dev/stdout, is written in
 * place.
 */
#ifndef BPTREE_CLI_OUTPUT_H
#define BPTREE_CLI_OUTPUT_H

#include <stdbool.h>

#include "bptree/base/buffer.h"
#include "bptree/base/replace.h"
#include "bptree/cli/request.h"

struct output {
    struct file file;    /* takes the text as it grows */
    struct buffer *text; /* what has not been written yet */
    const struct request *request;
    bool replaces;
    struct replacement replacement;
};

/* Fails with ERROR_USAGE if --output would destroy an input or any index, by whatever path. */
bool output_check(const struct request *request, struct error *error);

/* Close it whatever the result. */
bool output_open(struct output *output, const struct request *request, struct buffer *text,
                 struct error *error);

/* Both write the rest of the text. Only the second puts a file in its place. */
bool output_flush(struct output *output, struct error *error);
bool output_finish(struct output *output, struct error *error);

/* A file that was to be replaced stays as it was, unless it was finished. */
void output_close(struct output *output);

#endif
