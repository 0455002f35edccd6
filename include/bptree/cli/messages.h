/* Everything that goes to standard error: notes, errors and the progress bar. */
#ifndef BPTREE_CLI_MESSAGES_H
#define BPTREE_CLI_MESSAGES_H

#include <stdbool.h>

#include "bptree/base/error.h"

/* Listens to what is reported. Progress shows only on a terminal, and only after half a second. */
void messages_start(bool with_notes, bool with_progress);

/* Stops listening, and clears the progress bar. */
void messages_finish(void);

void messages_show_error(const struct error *error);

#endif
