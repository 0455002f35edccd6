/* Sends results to standard output, or to the file of -o. That file is never left half written. */
#ifndef BPTREE_CLI_OUTPUT_H
#define BPTREE_CLI_OUTPUT_H

#include <stdbool.h>

#include "bptree/base/buffer.h"
#include "bptree/base/replace.h"
#include "bptree/cli/request.h"

struct output {
    struct file file;    /* takes the text as it grows */
    struct buffer *text; /* what has not been written yet */
    bool replaces;
    struct replacement replacement;
};

/* Fails with ERROR_USAGE if --output names the index or an input, by whatever path. */
bool output_check(const struct request *request, struct error *error);

/* Close it whatever the result. An index that is being changed must be locked before this. */
bool output_open(struct output *output, const struct request *request, struct buffer *text,
                 struct error *error);

/* Both write the rest of the text. Only the second puts a file in its place. */
bool output_flush(struct output *output, struct error *error);
bool output_finish(struct output *output, struct error *error);

/* A file that was not finished stays as it was, and the text meant for it is dropped. */
void output_close(struct output *output);

#endif
