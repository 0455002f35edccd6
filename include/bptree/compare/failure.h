/* What went wrong in one run, whichever stage is to blame for it. */
#ifndef BPTREE_COMPARE_FAILURE_H
#define BPTREE_COMPARE_FAILURE_H

#include "bptree/compare/walk.h"

enum symptom {
    SYMPTOM_NONE,
    SYMPTOM_EXIT, /* with a status other than 0 */
    SYMPTOM_CRASH,
    SYMPTOM_EXCEPTION, /* it printed one, but ended with status 0 */
    SYMPTOM_HANG,
    SYMPTOM_FLOOD,
    SYMPTOM_SILENCE, /* about an absent key */
    SYMPTOM_LOST,
    SYMPTOM_WRONG_VALUE,
    SYMPTOM_NOT_THERE, /* a pair that the index should not have */
    SYMPTOM_STRANGER,  /* a key that was never inserted */
    SYMPTOM_OUTSIDE,
    SYMPTOM_TWICE,
    SYMPTOM_ORDER,
    SYMPTOM_NO_INDEX,
    SYMPTOM_PATH,         /* not the one that the rules give */
    SYMPTOM_INVALID_PATH, /* no valid tree has it */
    SYMPTOM_TEXT
};

/* A zeroed one is none. */
struct failure {
    /* These five tell one failure from another. */
    enum symptom symptom;
    enum run_command command;
    uint32_t detail; /* such as the exit status, or the stream that had no end */
    char exception[64];
    enum stage stage; /* as walk_stage gives it */

    bool is_index_empty;
    bool has_split; /* these two are the walk's */
    enum run_command last_change;
    size_t run;
    int64_t key; /* that it is about */
    /* The lines of the two outputs that show it, from 1; or 0 if that is not known. */
    size_t your_line;
    size_t our_line;
    char text[256];
};

static inline bool is_found(const struct failure *failure)
{
    return failure->symptom != SYMPTOM_NONE;
}

static inline bool has_died(const struct failure *failure)
{
    return failure->symptom == SYMPTOM_EXIT || failure->symptom == SYMPTOM_CRASH ||
           failure->symptom == SYMPTOM_EXCEPTION;
}

static inline bool is_endless(const struct failure *failure)
{
    return failure->symptom == SYMPTOM_HANG || failure->symptom == SYMPTOM_FLOOD;
}

static inline bool is_about_form(const struct failure *failure)
{
    return failure->symptom == SYMPTOM_PATH || failure->symptom == SYMPTOM_INVALID_PATH ||
           failure->symptom == SYMPTOM_TEXT;
}

/* Whether the run ended well, but printed something wrong. */
static inline bool is_wrong_answer(const struct failure *failure)
{
    return is_found(failure) && !has_died(failure) && !is_endless(failure);
}

bool is_same_failure(const struct failure *a, const struct failure *b);

/* A failure in the walk's present run, whose text so far is the option of that run. */
struct failure failure_at(const struct walk *walk, enum symptom symptom, int64_t key);
PRINTF_LIKE(2) void failure_append(struct failure *failure, const char *format, ...);

#endif
