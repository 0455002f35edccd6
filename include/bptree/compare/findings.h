/* The facts that the stages collect. verdict.h says what they mean. */
#ifndef BPTREE_COMPARE_FINDINGS_H
#define BPTREE_COMPARE_FINDINGS_H

#include "bptree/compare/blame.h"
#include "bptree/compare/paths.h"
#include "bptree/compare/plans.h"
#include "bptree/compare/style.h"

/* Zeroed findings are those of a stage that has not run. */
struct start_findings {
    uint32_t degrees; /* a bit for each at which an index was made */
    struct example refusals[GREATEST_PLANNED_DEGREE + 1]; /* for each degree at which -c failed */
    struct example not_replaced; /* -c has failed on an index that had pairs */
    const char *advice;          /* if it has no index */
};

struct paths_findings {
    bool has_seen_branches; /* a search through a non-leaf node was right */
    bool are_printed;
    bool has_rules; /* those of the match give all paths, except after deletes that are wrong */
    struct match match;
    struct example
        example; /* of a path that is invalid, or shows a habit, or breaks required rules */
};

static inline bool paths_match_rules(const struct paths_findings *paths)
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
    uint64_t slowest_ms[RUN_COMMANDS];
    bool has_timed[RUN_COMMANDS];
    size_t most_output;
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
