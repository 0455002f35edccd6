/* Whether a run ended well and printed the right pairs, whatever text stands around them. */
#ifndef BPTREE_COMPARE_JUDGE_H
#define BPTREE_COMPARE_JUDGE_H

#include "bptree/compare/case.h"

enum symptom {
    SYMPTOM_NONE,
    SYMPTOM_EXIT, /* with a status other than 0 */
    SYMPTOM_CRASH,
    SYMPTOM_HANG,
    SYMPTOM_FLOOD,
    SYMPTOM_LOST,
    SYMPTOM_WRONG_VALUE,
    SYMPTOM_NOT_THERE, /* a pair that the index should not have */
    SYMPTOM_STRANGER,
    SYMPTOM_OUTSIDE,
    SYMPTOM_TWICE,
    SYMPTOM_ORDER,
    SYMPTOM_NO_INDEX,
    SYMPTOM_PATH,
    SYMPTOM_TEXT
};

/* The first difference in a case. A zeroed one is none. */
struct finding {
    /* These four tell one fault from another. */
    enum symptom symptom;
    enum run_command command;
    uint32_t detail; /* such as the exit status */
    char exception[64];

    enum stage stage;
    size_t run;
    int64_t key; /* that it is about */
    /* The lines of the two outputs that show it, from 1; or 0 if that is not known. */
    size_t your_line;
    size_t our_line;
    char text[256];
};

static inline bool is_found(const struct finding *finding)
{
    return finding->symptom != SYMPTOM_NONE;
}

static inline bool has_died(const struct finding *finding)
{
    return finding->symptom == SYMPTOM_EXIT || finding->symptom == SYMPTOM_CRASH;
}

bool is_same_fault(const struct finding *a, const struct finding *b);

/* A finding in the walk's present run, whose text so far is the option of that run. */
struct finding finding_at(const struct walk *walk, enum symptom symptom, int64_t key);
PRINTF_LIKE(2) void finding_append(struct finding *finding, const char *format, ...);

/* These two are of the walk's present run, which has been made. */
struct finding judge_run(const struct walk *walk);
bool query_prints_pair(const struct walk *walk, int64_t key);

#endif
