/* Takes the other program through a case, and judges the contents of each run. */
#ifndef BPTREE_COMPARE_PROGRAM_H
#define BPTREE_COMPARE_PROGRAM_H

#include "bptree/compare/folder.h"
#include "bptree/compare/judge.h"

enum {
    MOST_OUTPUT_BYTES = 1000000 /* of one run, on both streams; more is taken to have no end */
};

struct program {
    char *const *command;
    size_t word_count;
    struct file_path work; /* the folder of its index, which is emptied for each new one */
    uint64_t timeout_ms;

    uint64_t index_count;
    uint64_t slowest_ms; /* of the runs that did not hang */
    bool has_left_children;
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

/* A bit for each command. A run in a hurry gets a few times as long as the slowest one so far. */
typedef uint32_t hurry_set;

#define NO_HURRY 0U
#define ALL_HURRY UINT32_MAX

/*
 * Makes the runs that are not yet known to be right, up to the first that is wrong. If the index of
 * the case is gone or spoilt, the changes are made again. A program that cannot be started at all
 * is ERROR_USAGE.
 */
struct finding program_try(struct program *program, struct test_case *test, hurry_set hurry);

#endif
