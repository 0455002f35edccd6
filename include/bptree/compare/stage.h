/* The stages of a check. Each is one line of the report, and is right, wrong or unseen. */
#ifndef BPTREE_COMPARE_STAGE_H
#define BPTREE_COMPARE_STAGE_H

#include <stdbool.h>
#include <stdint.h>

/* In the order in which their lines are printed. */
enum stage {
    STAGE_START,
    STAGE_INSERTS,
    STAGE_SEARCHES,
    STAGE_RANGES,
    STAGE_DELETES,
    STAGE_EMPTIED,
    STAGE_PATHS,
    STAGE_TEXT,
    STAGE_LARGE,
    STAGE_COUNT
};

extern const char *const stage_names[STAGE_COUNT];

/* A bit for each stage. */
typedef uint32_t stage_set;

#define ONLY(stage) (UINT32_C(1) << (stage))
#define DELETING_STAGES (ONLY(STAGE_DELETES) | ONLY(STAGE_EMPTIED))

static inline bool has_stage(stage_set stages, enum stage stage)
{
    return (stages & ONLY(stage)) != 0;
}

#endif
