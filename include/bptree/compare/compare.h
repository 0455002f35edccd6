/*
 * --compare: checks another program that has the commands -c, -i, -d, -s and -r.
 *
 * 1. The stages (stage.h) run the program on cases (case.h), and return findings (findings.h).
 * 2. One function turns those findings into a verdict for each stage (verdict.h).
 * 3. The verdicts are written as a report (report.c) or as JSON (json_report.c).
 */
#ifndef BPTREE_COMPARE_COMPARE_H
#define BPTREE_COMPARE_COMPARE_H

#include "bptree/base/buffer.h"
#include "bptree/compare/stage.h"
#include "bptree/tree/rules.h"

enum {
    USUAL_CASES = 13 /* further cases repeat the plans of these, with other keys */
};

struct compare_options {
    char *const *command;
    size_t word_count;
    const struct rules *rules; /* the only ones to accept, or NULL */
    const char *folder;        /* or NULL */
    stage_set required;        /* those that must be right; with none, no stage may be wrong */
    uint64_t seed;
    uint64_t case_count;
    uint64_t large_rows;
    uint64_t timeout_seconds;
    bool no_deletes;
    bool no_shrink;
    bool json;
};

/* Adds the report to `out`. False if the check itself has failed; there is JSON even then. */
bool compare(const struct compare_options *options, struct buffer *out, bool *passes,
             struct error *error);

#endif
