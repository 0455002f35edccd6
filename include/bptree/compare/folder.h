/* The files and folders of a check. */
#ifndef BPTREE_COMPARE_FOLDER_H
#define BPTREE_COMPARE_FOLDER_H

#include "bptree/compare/case.h"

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

#endif
