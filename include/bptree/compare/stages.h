/* A check has stages, such as "inserts" and "paths". Here are their functions and shared data. */
#ifndef BPTREE_COMPARE_STAGES_H
#define BPTREE_COMPARE_STAGES_H

#include "bptree/compare/verdict.h"

struct comparison {
    const struct compare_options *options;
    struct error *error;
    struct file_path folder;
    struct program program;
    uint64_t began_ms;
    uint64_t shrinking_ms;

    struct findings findings;

    /* In the order in which they ran. Only their right runs are left. */
    struct test_case *cases;
    size_t case_count;
    size_t case_capacity;

    /* The best guesses so far. */
    struct print_style style;
    struct match match;

    /* As of the latest report_update. */
    struct buffer fault_reports[STAGE_COUNT];
    struct buffer output; /* what is printed at the end or at an interrupt, and a zero byte */
    bool agrees;
    bool passes;
};

/* The stages, in their order. The contents take long, so their findings grow in place. */
struct start_findings check_start(struct comparison *comparison);
void check_contents(struct comparison *comparison, struct contents_findings *found);
struct paths_findings check_paths(struct comparison *comparison);
struct text_findings check_text(struct comparison *comparison);
struct large_findings check_large(struct comparison *comparison);

/* Whether a case of this degree can be run. */
bool start_allows(const struct start_findings *start, const struct compare_options *options,
                  uint32_t degree);

/* Brings the guesses up to date with the cases so far. True if that took other rules. */
bool guess_rules(struct comparison *comparison);

/* The first difference in a case of the same sort as `like`: in the paths, or in some text. */
struct failure find_difference(const struct comparison *comparison, const struct test_case *test,
                               const struct failure *like);

/* Runs a case, and finds its first failure of the same sort: such a difference, or any other. */
struct failure run_and_find(struct comparison *comparison, struct test_case *test,
                            const struct failure *like, enum patience patience);

/* Makes an example smaller while it fails alike, as far as the options and the time allow. */
void shrink(struct comparison *comparison, struct example *example);

/* Whether the last run of an example, which is a query, fails again on the same tree. */
bool query_fails_again(struct comparison *comparison, struct example *example);

/* A small example of the first wrong step that leads to a wrong pair or a bad ending. */
struct example isolate_failure(struct comparison *comparison, const struct test_case *test,
                               const struct failure *failure);

/* Sets the witnesses of a failed query. Returns the other kind of query, if that fails too. */
struct example ask_witnesses(struct comparison *comparison, struct example *example);

/* Judges the findings so far, and keeps their report in the folder and in `output`. */
void report_update(struct comparison *comparison, bool has_new_fault);
void json_report_add(const struct comparison *comparison, const struct verdicts *verdicts,
                     struct buffer *json);

/* Adds the last row's step, and a picture of the tree after it. */
void last_step_add(const struct match *match, const struct example *example, struct buffer *text);

#endif
