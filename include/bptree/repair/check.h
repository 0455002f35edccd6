/* Lists the faults of an index, going on past each where that can be done. */
#ifndef BPTREE_REPAIR_CHECK_H
#define BPTREE_REPAIR_CHECK_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/format/node_reader.h"

struct check_report {
    struct faults faults;
    uint64_t stale_separators;
    int64_t first_stale_key;
};

/* As index_load, but damage is listed in `report` and is no failure. */
bool index_check(const struct index_file *index, struct tree *tree, struct check_report *report,
                 struct error *error);

#endif
