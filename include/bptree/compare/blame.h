/*
 * Decides which stage a fault is charged to. There is one rule: a fault counts, unless a fault of
 * an earlier stage can explain it. So the order in which faults are met has no say.
 *
 * - A change shows only through a query. It is `inserts` that is wrong if a search and a range over
 *   all keys agree on that. Any other fault of a query, with no deletes before it, is its own.
 * - A fault that shows only after deletes is theirs, whichever command shows it. But a command that
 *   is already wrong explains it.
 */
#ifndef BPTREE_COMPARE_BLAME_H
#define BPTREE_COMPARE_BLAME_H

#include "bptree/compare/example.h"

/* What a search and a range over all keys say about the tree on which a query was wrong. */
struct witnesses {
    bool is_range_wrong;
    bool is_out_of_order;
    bool agree; /* the search is wrong too, about the same pair */
};

/* Faults explain others by these, and by the bits of their stages. */
#define SPOILS_PAIRS ONLY(STAGE_COUNT) /* the witnesses agree against the inserts */
#define SPOILS_ORDER                                                                               \
    ONLY(STAGE_COUNT + 1) /* and keys are misplaced, which may mislead any descent */

#define CAME_ONCE_LINE "\nIt came once, and not when it was run again."

struct case_fault {
    struct example example;
    enum stage stage;
    const char *reason; /* starts with a line end; or "" */
    stage_set proves;   /* what is wrong, if it counts */
    stage_set excuses;  /* any of these explains it */
};

/* The example stays empty. */
struct case_fault fault_of(const struct failure *failure, struct witnesses witnesses,
                           enum recurrence recurrence);

/* Of the stages from the inserts to the emptied index, which share their cases. */
struct contents_findings {
    struct case_fault *faults;
    size_t fault_count;
    size_t fault_capacity;
    stage_set seen;      /* a right answer has shown their work */
    stage_set cut_short; /* some of their runs had to be left out */
};

/* Takes the example over. */
void contents_add_fault(struct contents_findings *contents, struct case_fault fault,
                        struct example example);

struct blame {
    struct case_fault *of[STAGE_COUNT]; /* the first that counts; or NULL */
    stage_set wrong;
    stage_set proven[STAGE_COUNT]; /* by the stages before each */
};

struct blame blame_stages(const struct contents_findings *contents);

/* Whether a fault would count, and could change the blame now or later. */
bool is_news(const struct contents_findings *contents, const struct case_fault *fault);

#endif
