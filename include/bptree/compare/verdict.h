/* Decides from the findings whether each stage is right or wrong. Nothing here runs a program. */
#ifndef BPTREE_COMPARE_VERDICT_H
#define BPTREE_COMPARE_VERDICT_H

#include "bptree/compare/paths.h"
#include "bptree/compare/program.h"

enum shrinking {
    NOT_SHRUNK,
    CAME_ONCE,      /* the failure did not come again */
    NEEDS_ALL_RUNS, /* even the queries before it */
    OUT_OF_TIME,
    SHRUNK
};

/* What another query on the same tree says about the key of a failure. */
enum witness {
    WITNESS_ABSENT, /* it was not asked, or it did not end well */
    WITNESS_RIGHT,
    WITNESS_WRONG
};

/* A case up to the run that fails. A zeroed one is none. */
struct example {
    struct test_case test;
    struct failure failure;
    enum shrinking shrinking;
    enum witness whole_range; /* a range over all keys */
    enum witness search;
};

static inline struct example example_of(const struct test_case *test, const struct failure *failure)
{
    return (struct example){case_copy(test, failure->run + 1), *failure, .shrinking = NOT_SHRUNK};
}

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

#define CAME_ONCE_LINE "\nIt came once, and not when it was run again."

struct blame {
    enum stage stage;
    const char *reason; /* starts with a line end; or "" */
};

/* The stage that a fault is charged to. That may depend on the other faults. */
struct blame blame_for(const struct contents_findings *contents, const struct example *fault);
stage_set blamed_stages(const struct contents_findings *contents);

enum stage_result {
    RESULT_UNSEEN,
    RESULT_RIGHT,
    RESULT_WRONG
};

struct stage_verdict {
    enum stage_result result;
    bool is_partial; /* right, but another fault has hidden some of it */
    struct buffer lines;
    const struct example *example; /* among the findings; or NULL */
};

struct verdicts {
    struct stage_verdict of[STAGE_COUNT];
    bool agrees;            /* the check is complete, and no stage is wrong */
    bool passes;            /* the same, or with --require that each of those stages is right */
    const char *conclusion; /* the report's last line, or "" */
};

/* The caller releases the lines. */
struct verdicts verdicts_from(const struct findings *findings,
                              const struct compare_options *options);

#endif
