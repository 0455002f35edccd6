/*
 * A case is a list of commands that the other program runs on one index, with the output of each. A
 * "walk" does the same commands on bptree's own tree, to know the right answers.
 *
 * If bptree itself fails anywhere in compare/, for example on a full disk, it sets a shared
 * `struct error`. Once that is set, nothing more is run or saved.
 */
#ifndef BPTREE_COMPARE_CASE_H
#define BPTREE_COMPARE_CASE_H

#include "bptree/analysis/step_kinds.h"
#include "bptree/compare/compare.h"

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

/* Keys are positive, and fit the 32 bits that many programs give them. */
#define WHOLE_RANGE 1, INT32_MAX

struct case_run {
    enum run_command command;
    int64_t key; /* that is sought, or the start of a range */
    int64_t end;
    size_t first_row;
    size_t row_count;
    bool is_skipped; /* it is a query that a known fault would make fail */

    bool is_right; /* it has been made, has ended well, and has printed the right pairs */
    struct os_ending ending;
    struct buffer output;
    struct buffer errors;
    struct buffer path; /* the keys on the path that a search printed, each an int64_t */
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

/* Applies the first rows to an empty tree, and returns the kinds of step that the last showed. */
kind_set case_play(const struct test_case *test, size_t row_count, struct tree *tree);

/* The rules at that degree, or the default ones if these do not take it. */
struct shape shape_or_default(const struct rules *rules, uint32_t degree);
bool rules_take_degree(const struct rules *rules, uint32_t degree);

/* A tree also serves as a map from numbers to numbers. To put a key that it has replaces it. */
#define MAP_SHAPE ((struct shape){32, RULES_DEFAULT})

bool map_get(const struct tree *map, int64_t key, int64_t *value);
void map_put(struct tree *map, int64_t key, int64_t value);

/* The first pair whose key is at least `key`. */
bool map_ceiling(const struct tree *map, int64_t key, struct pair *pair);

struct walk {
    const struct test_case *test;
    struct case_run *run;
    size_t number;       /* of `run`, from 0 */
    struct tree tree;    /* as it is after `run` */
    struct tree numbers; /* maps each key so far to itself, and each value to its key */
    enum stage phase;    /* how far the changes have come: start, inserts, deletes or emptied */
};

void walk_start(struct walk *walk, const struct test_case *test, const struct rules *rules);
bool walk_next(struct walk *walk); /* to the next run that is not skipped */
void walk_end(struct walk *walk);

/* Starts a walk, and takes it to that run. End it whatever the result. */
bool walk_to(struct walk *walk, const struct test_case *test, const struct rules *rules,
             size_t number);

/* The stage that a fault in the present run belongs to, if it needs all the runs before it. */
enum stage walk_stage(const struct walk *walk);

enum {
    GREATEST_PLANNED_DEGREE = 9, /* except for the large cases */
    LARGE_CASES = 2
};

/* Cases run in this order, so that each round can tell the next one more of the program's rules. */
enum round {
    ROUND_INSERTS,
    ROUND_SOME_DELETES,
    ROUND_EVERY_DELETE, /* each kind of step that a delete can take, and a look at its result */
    ROUND_COUNT
};

/* Cases count from 0. */
uint32_t plan_degree(uint64_t number);
enum round plan_round(uint64_t number);

/* `expected` is a guess at the shape of the program's tree, on which the deletes are chosen. */
struct test_case plan_case(const struct compare_options *options, uint64_t number,
                           struct shape expected, struct error *error);
struct test_case plan_large_case(uint64_t seed, uint64_t number, uint32_t degree, bool deletes,
                                 struct error *error);

/* About the fewest rows whose deletes show those kinds of step, and queries for their result. */
struct test_case plan_small_case(uint32_t degree, struct shape expected, kind_set kinds,
                                 struct error *error);

#endif
