/* The rows of -i or -d, applied to an index. */
#ifndef BPTREE_CLI_EDIT_H
#define BPTREE_CLI_EDIT_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/request.h"
#include "bptree/index/change.h"

struct edit_result {
    bool changed;
    uint64_t misses; /* duplicate or absent keys */
    int64_t first_missed_key;
    struct location first_miss;
};

/* Adds to `result`. Any trace has been printed in full when this succeeds. */
bool edit_tree(struct change *change, const struct request *request, struct buffer *out,
               struct edit_result *result, struct error *error);

void edit_report(const struct edit_result *result, const struct request *request);

#endif
