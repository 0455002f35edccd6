/* The rows of -i or -d, applied to an index. */
#ifndef BPTREE_CLI_EDIT_H
#define BPTREE_CLI_EDIT_H

#include <stdbool.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/request.h"
#include "bptree/index/change.h"

/* Any trace has been printed in full when this succeeds. */
bool edit_tree(struct change *change, const struct request *request, struct buffer *out,
               struct error *error);

#endif
