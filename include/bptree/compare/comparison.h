/* What is asked of a check of another program, and all that it has learnt so far. */
#ifndef BPTREE_COMPARE_COMPARISON_H
#define BPTREE_COMPARE_COMPARISON_H

#include "bptree/compare/paths.h"
#include "bptree/compare/shrink.h"
#include "bptree/compare/style.h"

struct compare_options {
    char *const *command;
    size_t word_count;
    const struct rules *rules; /* the only ones to accept, or NULL */
    const char *folder;        /* or NULL */
    uint64_t seed;
    uint64_t case_count;
    uint64_t timeout_seconds;
    bool no_deletes;
    bool no_shrink;
    bool json;
    /* Empties the text into standard output, at once. */
    bool (*print)(struct buffer *text, struct error *error);
};

enum stage_result {
    RESULT_UNSEEN,
    RESULT_RIGHT,
    RESULT_WRONG
};

struct stage_verdict {
    enum stage_result result;
    bool is_settled;
    struct buffer lines;
    struct example example; /* of a fault; it has no runs if there is none to show */
};

struct comparison {
    const struct compare_options *options;
    struct error *error;
    struct file_path folder;
    struct program program;
    uint64_t began_ms;
    uint64_t shrinking_ms;

    /* In the order in which they ran. What was wrong has been struck out of them. */
    struct test_case *cases;
    size_t case_count;
    size_t case_capacity;
    bool has_seen[STAGE_COUNT]; /* a query in them shows the work of that stage */
    uint32_t refused_degrees;   /* a bit for each that the program takes no index of */

    struct style style;
    struct match match;
    bool has_rules; /* those of the match give all paths that count */

    struct stage_verdict stages[STAGE_COUNT];
    struct buffer last_words; /* for an interrupt */
};

static inline bool is_wrong(const struct comparison *comparison, enum stage stage)
{
    return comparison->stages[stage].result == RESULT_WRONG;
}

/* The program's rules, as far as they are known. */
static inline const struct rules *likely_rules(const struct comparison *comparison)
{
    return &comparison->match.rules[0];
}

#endif
