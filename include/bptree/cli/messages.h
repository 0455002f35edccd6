/* Writes all that goes to standard error: notes, errors and the progress bar. */
#ifndef BPTREE_CLI_MESSAGES_H
#define BPTREE_CLI_MESSAGES_H

#include <stdbool.h>

#include "bptree/base/error.h"

/* Listens to what is reported. Progress shows only on a terminal, and only after half a second. */
void messages_start(bool with_notes, bool with_progress);

/* Stops listening, and clears the progress bar. */
void messages_finish(void);

enum {
    PROGRESS_BYTES = 128
};

/* The progress bar's text, for a terminal of `columns` >= 1. A `total` of 0 is an unknown one. */
void messages_format_progress(char line[PROGRESS_BYTES], size_t columns, const char *stage,
                              uint64_t done, uint64_t total);

void messages_show_error(const struct error *error);

/* Shows whole lines, of any length, that are already escaped and that explain an error to come. */
void messages_show_lines(const char *lines, size_t count);

#endif
