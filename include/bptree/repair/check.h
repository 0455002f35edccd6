/* Lists the faults of an index, for --check. After a fault it continues if it can. */
#ifndef BPTREE_REPAIR_CHECK_H
#define BPTREE_REPAIR_CHECK_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/format/index_file.h"
#include "bptree/index/load.h"

enum {
    FAULTS_MAX = 20
};

struct faults {
    size_t count;
    struct error list[FAULTS_MAX];
};

struct check_report {
    struct faults faults;
    struct survey survey; /* set if there are no faults */
};

/* As index_survey, but damage is listed in `report` and is no failure. */
bool index_check(const struct index_file *index, struct check_report *report, struct error *error);

#endif
