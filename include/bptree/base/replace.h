/*
 * Replaces a file so that, whatever happens, its path leads to the old contents or the new.
 *
 *     replace_lock, [read `old`], [replace_begin, replace_write..., replace_commit], replace_end
 *
 * The new contents go to a temporary file in the same folder, which is synced and renamed over
 * the old one; then the folder is synced. Writers take turns by a lock on the file, or by holding
 * a side file where the system has no such lock. Readers keep the version that they opened.
 */
#ifndef BPTREE_BASE_REPLACE_H
#define BPTREE_BASE_REPLACE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/early_sync.h"
#include "bptree/base/error.h"
#include "bptree/base/file.h"

struct replacement {
    struct file old; /* closed if there is no such file yet, and perhaps by replace_commit */
    struct os_facts old_facts;
    struct file side; /* what is held in place of the file, if anything */
    struct file folder;
    struct file temporary;
    bool temporary_exists;
    uint64_t written;
    uint64_t written_back;
    struct early_sync early_sync;
    char path[OS_PATH_BYTES]; /* past any symbolic links */
    char folder_path[OS_PATH_BYTES];
    char side_path[OS_PATH_BYTES];
    char temporary_path[OS_PATH_BYTES];
};

/*
 * Waits for other writers. Refuses a file that is read-only or not regular; a missing one is no
 * error. Call replace_end whatever the result.
 */
bool replace_lock(struct replacement *replacement, const char *name, struct error *error);

/* May be called again before replace_commit, to start over. */
bool replace_begin(struct replacement *replacement, struct error *error);
bool replace_write(struct replacement *replacement, struct buffer *text, struct error *error);

/*
 * While the file does not exist, its whole folder is locked. A writer that may take long calls this
 * after replace_begin, to lock only the temporary file. It must not start over after that.
 */
bool replace_unlock_folder(struct replacement *replacement, struct error *error);

/* The first part of replace_commit, if it has to come early: puts the new contents on the disk. */
bool replace_sync(struct replacement *replacement, struct error *error);

/* After a failure the old contents stand, unless the message says that the change was made. */
bool replace_commit(struct replacement *replacement, struct error *error);

/* Removes a temporary file that was not committed, and unlocks. */
void replace_end(struct replacement *replacement);

#endif
