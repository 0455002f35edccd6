/* After a failure, looks for a likely mistake in the command, and suggests a correction. */
#ifndef BPTREE_CLI_HINTS_H
#define BPTREE_CLI_HINTS_H

#include <stdbool.h>

#include "bptree/cli/request.h"

/* After a failure: may add to the error what was probably meant, or give a better error. */
void add_hints(const struct request *request, struct error *error);

#endif
