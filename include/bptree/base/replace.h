/*
 * Replaces a file safely: even after a crash, it has all of its old or all of its new contents. The
 * new contents go to a temporary file in the same folder. That is synced to the disk and renamed
 * over the old file, and then the folder is synced. Call these in order:
 *
 *     replace_lock, replace_begin, replace_write (any number of times), replace_commit, replace_end
 *
 * A lock on the file makes other writers wait. Windows has no suitable lock, so there a writer
 * keeps a second file open, the "side file". Readers never wait: they keep the version that they
 * opened.
 */
#ifndef BPTREE_BASE_REPLACE_H
#define BPTREE_BASE_REPLACE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/early_sync.h"
#include "bptree/base/error.h"
#include "bptree/base/file.h"
#include "bptree/os/os.h"

#define TEMPORARY_ENDING ".bptree-tmp"

struct replacement {
    struct file old;  /* closed if there is no such file yet, and perhaps by replace_commit */
    struct file side; /* open only where it serves as the lock */
    struct file folder;
    struct file temporary;
    bool is_locked;
    bool temporary_exists;
    uint64_t written;
    uint64_t written_back;
    struct early_sync early_sync;
    char path[OS_PATH_BYTES]; /* past any symbolic links */
    char folder_path[OS_PATH_BYTES];
    char side_path[OS_PATH_BYTES];
    char temporary_path[OS_PATH_BYTES];
    char backup_path[OS_PATH_BYTES]; /* set by replace_back_up */
};

/*
 * Waits for other writers. Refuses a file that is read-only or not regular; a missing one is no
 * error. Call replace_end whatever the result.
 */
bool replace_lock(struct replacement *replacement, const char *name, struct error *error);

/*
 * In place of replace_lock, if the new contents do not depend on the old. Each such writer has a
 * temporary file of its own, so none waits, and the last to commit wins.
 */
bool replace_without_lock(struct replacement *replacement, const char *name, struct error *error);

/*
 * Between replace_lock and replace_begin: also gives the old file the name PATH.bptree-old, in
 * place of any file of that name. The same people may use it, and it is on the disk when this
 * returns.
 */
bool replace_back_up(struct replacement *replacement, struct error *error);

/* May be called again before replace_commit, to start over. */
bool replace_begin(struct replacement *replacement, struct error *error);
bool replace_write(struct replacement *replacement, struct buffer *text, struct error *error);

/* The first part of replace_commit, if it has to come early: puts the new contents on the disk. */
bool replace_sync(struct replacement *replacement, struct error *error);

/* After a failure the old contents stand, unless the message says that the change was made. */
bool replace_commit(struct replacement *replacement, struct error *error);

/* Removes a temporary file that was not committed, and unlocks. */
void replace_end(struct replacement *replacement);

#endif
