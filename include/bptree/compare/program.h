/* Runs the other program on a test case. */
#ifndef BPTREE_COMPARE_PROGRAM_H
#define BPTREE_COMPARE_PROGRAM_H

#include "bptree/compare/failure.h"
#include "bptree/compare/folder.h"

enum {
    USUAL_OUTPUT_LIMIT = 1000000
};

struct program {
    char *const *command;
    size_t word_count;
    struct file_path work; /* the folder of its index, which is emptied for each new one */
    uint64_t timeout_ms;
    size_t most_output; /* bytes of one run, on both streams; more is taken to have no end */

    uint64_t index_count;
    uint64_t slowest_ms; /* of the runs that did not hang */
    bool has_hung[RUN_COMMANDS];
    bool has_left_children;
    bool cannot_start;
};

/* The words that a run adds to the command, with its files in `folder`. */
struct run_words {
    const char *list[5]; /* ends in NULL, and points into the rest */
    struct file_path index;
    struct file_path first;
    char second[24];
};

void run_words_make(struct run_words *words, const struct test_case *test, size_t run,
                    const char *folder);

/* To wait out every hang would take minutes. A short wait is a few times the slowest run. */
enum patience {
    WAIT_FULLY,
    WAIT_SHORTLY,
    WAIT_SHORTLY_AFTER_A_HANG /* only for the commands in `has_hung` */
};

/*
 * Makes the runs that are not yet known to be right, up to the first that is wrong. If the index of
 * the case is gone or spoiled, the changes are made again. A program that cannot be started at all
 * is ERROR_USAGE.
 */
struct failure program_try(struct program *program, struct test_case *test, enum patience patience);

#endif
