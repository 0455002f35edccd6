/* The second half of a replacement: writing the new contents and putting them in place. */
#include "bptree/base/replace.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/base/assertions.h"
#include "bptree/base/path.h"
#include "bptree/base/permissions.h"

enum {
    COPY_BYTES = 64 << 10,
    WRITEBACK_BYTES = 2 << 20,
    EARLY_SYNC_FROM_BYTES = 16 << 20
};

static os_cause create_temporary(struct replacement *replacement)
{
    const char *path = replacement->temporary_path;
    os_handle *handle = &replacement->temporary.handle;
    if (file_is_open(replacement->old))
        return os.create_to_replace(path, replacement->old.handle, handle);
    return os.open(path, OS_CREATE, handle);
}

static os_cause rename_over(const char *from, const char *to)
{
    const os_cause cause = os.rename_past_readers(from, to);
    return cause == ENOTSUP ? os.rename_if_unused(from, to) : cause;
}

static os_cause rename_temporary(struct replacement *replacement)
{
    return rename_over(replacement->temporary_path, replacement->path);
}

static os_cause rename_to_backup(struct replacement *replacement)
{
    return rename_over(replacement->temporary_path, replacement->backup_path);
}

static os_cause remove_temporary(struct replacement *replacement)
{
    return os.remove(replacement->temporary_path);
}

/*
 * Takes a step that makes the temporary file come or go. Ctrl-C waits until that is recorded, since
 * the instant after a rename, the temporary name may be the next writer's.
 */
static os_cause persist(os_cause (*step)(struct replacement *), struct replacement *replacement)
{
    uint64_t began_ms = 0;
    os_cause cause = 0;
    do {
        os_hold_stops();
        cause = step(replacement);
        if (cause == 0) {
            replacement->temporary_exists = step == create_temporary;
            os_remove_on_stop(replacement->temporary_path, replacement->temporary_exists);
        }
        os_allow_stops();
    } while (file_should_retry(cause, &began_ms));
    return cause;
}

static os_cause discard_temporary(struct replacement *replacement)
{
    (void)early_sync_finish(&replacement->early_sync);
    file_close(&replacement->temporary);
    replacement->written = 0;
    replacement->written_back = 0;
    return replacement->temporary_exists ? persist(remove_temporary, replacement) : 0;
}

/* Takes the first free one of .NAME.bptree-tmp1, .NAME.bptree-tmp2, and so on. */
static os_cause create_numbered_temporary(struct replacement *replacement)
{
    os_cause cause = EEXIST;
    for (uint32_t number = 1; cause == EEXIST && number <= UINT16_MAX; number++) {
        char ending[sizeof TEMPORARY_ENDING "65535"];
        (void)snprintf(ending, sizeof ending, TEMPORARY_ENDING "%" PRIu32, number);
        cause = path_beside(replacement->temporary_path, replacement->path, ".", ending);
        if (cause == 0)
            cause = persist(create_temporary, replacement);
    }
    return cause;
}

bool replace_begin(struct replacement *replacement, struct error *error)
{
    const char *name = replacement->old.name;
    const char *path = replacement->temporary_path;
    if (!call_succeeded(discard_temporary(replacement), name, "start the save again", error))
        return false;
    const os_cause cause = replacement->is_locked ? persist(create_temporary, replacement)
                                                  : create_numbered_temporary(replacement);
    if (cause == EEXIST)
        return error_set(error, ERROR_SYSTEM, IN_FILE(name),
                         "%s beside it is in the way and cannot be removed; if another user's run "
                         "left it, ask them or the folder's owner to remove it",
                         path + os_folder_length(path));
    if (!call_succeeded(cause, name, "create a file in its folder", error))
        return false;
    return !file_is_open(replacement->old) ||
           permissions_keep(replacement->temporary, replacement->old, error);
}

bool replace_write(struct replacement *replacement, struct buffer *text, struct error *error)
{
    replacement->written += text->length;
    if (!buffer_flush(text, replacement->temporary, error))
        return false;
    /* Whole blocks only: a page under write-back would hold up the write that completes it. */
    const uint64_t ready = replacement->written / WRITEBACK_BYTES * WRITEBACK_BYTES;
    if (ready > replacement->written_back) {
        os_start_writeback(replacement->temporary.handle, replacement->written_back,
                           ready - replacement->written_back);
        replacement->written_back = ready;
        if (ready >= EARLY_SYNC_FROM_BYTES)
            early_sync_start(&replacement->early_sync, replacement->temporary.handle);
    }
    return true;
}

/* No call is tried again: after a failure, a second one can succeed with the data gone. */
bool replace_sync(struct replacement *replacement, struct error *error)
{
    struct file *file = &replacement->temporary;
    return !file_is_open(*file) ||
           (call_succeeded(early_sync_finish(&replacement->early_sync), file->name, "sync",
                           error) &&
            call_succeeded(os.sync(file->handle), file->name, "sync", error) &&
            file_finish(file, error));
}

static bool rename_into_place(struct replacement *replacement, struct error *error)
{
    /* Unless it carries the lock, the old file can only be in the way now. */
    if (!os.locks_files)
        file_close(&replacement->old);
    const os_cause cause = persist(rename_temporary, replacement);
    if (call_succeeded(cause, replacement->old.name, "replace it", error))
        return true;
    if (cause == EBUSY || cause == EXDEV)
        error_append(error, "; if it is mounted by itself, as into a container, mount its folder");
    return false;
}

/* Some systems cannot sync a folder at all, which is no failure. */
static bool sync_folder(struct file folder, struct error *error)
{
    const os_cause cause = os.sync(folder.handle);
    const bool no_such_thing = cause == EINVAL || cause == EBADF || cause == ENOTSUP;
    return no_such_thing || call_succeeded(cause, folder.name, "sync its folder", error);
}

bool replace_commit(struct replacement *replacement, struct error *error)
{
    if (!replace_sync(replacement, error) || !rename_into_place(replacement, error))
        return false;
    return sync_folder(replacement->folder, error) ||
           error_append(error, "; the change was made, but a power cut could still undo it");
}

/* A run that was killed may have left the file with both names. Windows would not remove one. */
static bool is_linked_to_backup(const struct replacement *replacement)
{
    char target[OS_PATH_BYTES];
    struct os_facts of_old;
    struct os_facts of_backup;
    if (os.follow(replacement->backup_path, target) != EINVAL)
        return false; /* it is missing, or a symbolic link */
    if (os.examine(replacement->old.handle, &of_old) != 0 ||
        os.examine_path(replacement->backup_path, &of_backup) != 0)
        return false;
    return file_is_same(&of_old, &of_backup);
}

/* This is instant for a file of any size, and the file keeps its own name throughout. */
static bool link_to_backup(const struct replacement *replacement)
{
    if (is_linked_to_backup(replacement))
        return true;
    (void)os.remove(replacement->backup_path); /* if one stays, the link fails */
    return os.link(replacement->path, replacement->backup_path) == 0;
}

/* For a file system with no hard links, such as FAT. */
static bool copy_to_backup(struct replacement *replacement, struct error *error)
{
    const struct file old = replacement->old;
    uint64_t size = 0;
    if (!file_size(old, &size, error) || !replace_begin(replacement, error))
        return false;
    for (uint64_t done = 0; done < size; done += COPY_BYTES) {
        char block[COPY_BYTES];
        const size_t count = size - done < COPY_BYTES ? (size_t)(size - done) : COPY_BYTES;
        if (!file_read_at(old, done, block, count, error) ||
            !file_write(replacement->temporary, block, count, error))
            return false;
    }
    return replace_sync(replacement, error) &&
           call_succeeded(persist(rename_to_backup, replacement), old.name,
                          "keep it under the ending .bptree-old", error);
}

bool replace_back_up(struct replacement *replacement, struct error *error)
{
    assert(replacement->is_locked && file_is_open(replacement->old) && "it must not change now");
    const os_cause cause =
        path_beside(replacement->backup_path, replacement->path, "", ".bptree-old");
    if (!call_succeeded(cause, replacement->old.name, "keep it under the ending .bptree-old",
                        error))
        return false;
    if (!link_to_backup(replacement) && !copy_to_backup(replacement, error))
        return error_append(error, "; if you do not need what it holds, remove it first");
    return sync_folder(replacement->folder, error);
}

void replace_end(struct replacement *replacement)
{
    (void)discard_temporary(replacement); /* a hidden file is all that a failure leaves */
    os_remove_on_stop(replacement->temporary_path, false);
    file_close(&replacement->folder);
    file_close(&replacement->old);
    file_close(&replacement->side);
}
