/*
 * A case is a list of commands that the other program runs on one index, with the output of each.
 *
 * If bptree itself fails anywhere in compare/, for example on a full disk, it sets a shared
 * `struct error`. Once that is set, nothing more is run or saved.
 */
#ifndef BPTREE_COMPARE_CASE_H
#define BPTREE_COMPARE_CASE_H

#include "bptree/analysis/step_kinds.h"
#include "bptree/base/buffer.h"
#include "bptree/compare/stage.h"

static inline bool has_error(const struct error *error)
{
    return error->kind != ERROR_NONE;
}

enum run_command {
    RUN_CREATE,
    RUN_INSERT,
    RUN_DELETE,
    RUN_SEARCH,
    RUN_RANGE,
    RUN_COMMANDS
};

static inline bool is_query(enum run_command command)
{
    return command == RUN_SEARCH || command == RUN_RANGE;
}

extern const char *const run_options[RUN_COMMANDS]; /* "-c" and so on */
extern const enum stage stage_of_command[RUN_COMMANDS];

struct case_run {
    enum run_command command;
    int64_t key; /* that is sought, or the start of a range; positive, and within 32 bits */
    int64_t end;
    size_t first_row;
    size_t row_count;
    bool is_skipped; /* it is a query that has failed, or is not needed */

    bool is_right; /* it has been made, has ended well, and has printed the right pairs */
    struct os_ending ending;
    uint64_t took_ms;
    struct buffer output;
    struct buffer errors;
    struct buffer path;      /* the keys on the path that a search printed, each an int64_t */
    uint64_t path_line_ends; /* a bit for each of the first 64 of those keys that ends a line */
};

struct test_case {
    uint32_t degree;
    uint64_t index_number; /* which of the program's indexes holds its right runs; 0 for none */
    struct case_run *runs;
    size_t run_count;
    size_t run_capacity;
    struct pair *rows; /* of all runs */
    size_t row_count;
    size_t row_capacity;
    struct error *error;
};

/* A case of just the run that creates the index. */
struct test_case case_start(uint32_t degree, struct error *error);
void case_add_run(struct test_case *test, enum run_command command, int64_t key, int64_t end);
void case_add_row(struct test_case *test, struct pair row); /* to the last run */
void case_truncate(struct test_case *test, size_t run_count);
void case_release(struct test_case *test);

/* The first runs of a case, as they were made. It shares the index, if that has not moved on. */
struct test_case case_copy(const struct test_case *test, size_t run_count);

/* Applies the first rows to an empty tree. */
void case_play(const struct test_case *test, size_t row_count, struct tree *tree);

/* The kinds of step that the last rows of the changes take, from the run `first` on. */
kind_set case_last_steps(const struct test_case *test, size_t first, struct shape shape);

/* The rules at that degree, or the default ones if these do not take it. */
struct shape shape_or_default(const struct rules *rules, uint32_t degree);
bool rules_take_degree(const struct rules *rules, uint32_t degree);

#endif
