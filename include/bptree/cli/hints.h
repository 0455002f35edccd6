/* What a failed command was probably meant to be. */
#ifndef BPTREE_CLI_HINTS_H
#define BPTREE_CLI_HINTS_H

#include "bptree/cli/request.h"

/* Looks at the operands again, and may add to the error or put a better one in its place. */
void add_hints(const struct request *request, struct error *error);

#endif
