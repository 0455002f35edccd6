/* Decides from the findings whether each stage is right or wrong. Nothing here runs a program. */
#ifndef BPTREE_COMPARE_VERDICT_H
#define BPTREE_COMPARE_VERDICT_H

#include "bptree/compare/findings.h"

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

/* For a check that could not go on. Each line gives the reason. */
struct verdicts verdicts_of_error(const struct error *error, bool cannot_start);

#endif
