/* Runs the other program on a test case, and manages the folder for its files and the reports. */
#ifndef BPTREE_COMPARE_PROGRAM_H
#define BPTREE_COMPARE_PROGRAM_H

#include "bptree/compare/output.h"

struct file_path {
    char text[OS_PATH_BYTES];
};

/* Empty, which names no file, if it would be too long. */
struct file_path path_in(const char *folder, const char *name);

/* The file of rows of a run, named by its number from 1. */
struct file_path rows_path(const char *folder, size_t run);

/*
 * Makes the folder that was `wished` for, which may be an empty one that exists. With NULL it makes
 * a new one, here or else where temporary files go. Fails with ERROR_USAGE.
 */
bool folder_open(const char *wished, uint64_t seed, struct file_path *folder, bool *is_new,
                 struct error *error);

bool folder_is_empty(const char *folder);

/* Removes a file, or a folder with all in it. It follows no link. */
os_cause remove_all(const char *path);

/* These replace what is there, and do nothing after an error. */
void folder_renew(const char *folder, struct error *error);
void save_text(const char *path, const struct buffer *text, struct error *error);
void save_rows(const char *folder, const struct test_case *test, size_t run);

/* A line NAME/SIZE for each file. */
struct buffer list_current_folder(void);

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
    bool has_hung[RUN_COMMANDS];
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

/* What to try when the system cannot start the command, after a semicolon; or "". */
const char *advice_if_not_started(const struct program *program, os_cause cause);

/* What to try when the command starts but creates no index, after a line end; or "". */
const char *advice_if_no_index(const struct program *program, const struct failure *failure);

#endif
