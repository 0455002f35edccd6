/* Applies the rows of -i or -d to an index, with or without --trace, and saves it. */
#ifndef BPTREE_CLI_EDIT_H
#define BPTREE_CLI_EDIT_H

#include <stdbool.h>

#include "bptree/cli/request.h"
#include "bptree/index/change.h"

/* For -i and -d. When this succeeds, the index is saved and any trace has been written in full. */
bool edit_and_save(struct change *change, struct replacement *index, const struct request *request,
                   struct buffer *out, struct error *error);

#endif
