/* The facts that the stages collect. verdict.h says what they mean. */
#ifndef BPTREE_COMPARE_FINDINGS_H
#define BPTREE_COMPARE_FINDINGS_H

#include "bptree/compare/example.h"
#include "bptree/compare/paths.h"
#include "bptree/compare/plans.h"
#include "bptree/compare/style.h"

/* Zeroed findings are those of a stage that has not run. */
struct start_findings {
    bool has_index;                                       /* of at least one degree */
    struct example refusals[GREATEST_PLANNED_DEGREE + 1]; /* for each degree at which -c failed */
    const char *advice;                                   /* if it has no index */
};

enum {
    MOST_FAULTS = 16
};

/* Of the stages from the inserts to the emptied index, which share their cases. */
struct contents_findings {
    struct example faults[MOST_FAULTS];
    size_t fault_count;
    stage_set seen;      /* a right answer has shown their work */
    stage_set cut_short; /* some of their runs had to be left out */
};

struct paths_findings {
    bool has_seen_branches; /* a search through a non-leaf node was right */
    bool are_printed;
    bool has_rules; /* those of the match give all paths, except after deletes that are wrong */
    struct match match;
    struct example example;
};

static inline bool paths_are_right(const struct paths_findings *paths)
{
    return paths->has_rules && habits_count(paths->match.habits) == 0;
}

struct text_findings {
    const struct print_style *style; /* that bptree was given; NULL if nothing was compared */
    struct failure differences[RUN_COMMANDS];
    struct example example;
};

struct large_findings {
    bool has_run;
    struct buffer changed_files; /* outside the folder that it was given; a line for each */
    struct example example;
};

/* With thousands of keys a run may be only slow, and a change may only tell of every row. */
static inline bool is_excused_by_size(const struct failure *failure)
{
    return is_query(failure->command) ? failure->symptom == SYMPTOM_HANG : is_endless(failure);
}

struct findings {
    bool is_complete;
    struct start_findings start;
    struct contents_findings contents;
    struct paths_findings paths;
    struct text_findings text;
    struct large_findings large;
};

#endif
