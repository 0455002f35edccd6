/* Decides which stage a fault is charged to. */
#ifndef BPTREE_COMPARE_BLAME_H
#define BPTREE_COMPARE_BLAME_H

#include "bptree/compare/findings.h"

#define CAME_ONCE_LINE "\nIt came once, and not when it was run again."

struct blame {
    enum stage stage;
    const char *reason; /* starts with a line end; or "" */
};

/* The stage that a fault is charged to. That may depend on the other faults. */
struct blame blame_for(const struct contents_findings *contents, const struct example *fault);
stage_set blamed_stages(const struct contents_findings *contents);

#endif
