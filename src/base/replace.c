/* The second half of a replacement: writing the new contents and putting them in place. */
#include "bptree/base/replace.h"

#include <errno.h>
#include <fcntl.h>

#include "bptree/base/report.h"
#include "bptree/os/os.h"

enum {
    WRITEBACK_BYTES = 2 << 20,
    PERMISSION_BITS = 07777,
    NEW_FILE_MODE = 0666,
    PRIVATE_MODE = 0600
};

static void track_temporary(struct replacement *replacement, bool exists)
{
    replacement->temporary_exists = exists;
    os_remove_on_signal(exists ? replacement->temporary_path : NULL);
}

/* Only root may give a file away. Others who may write it keep at least its group, if they can. */
static bool keep_owner(const struct replacement *replacement, struct error *error)
{
    const struct file file = replacement->temporary;
    const struct stat *old = &replacement->old_status;
    struct stat status;
    if (!file_status(file, &status, error))
        return false;
    if ((status.st_uid == old->st_uid && status.st_gid == old->st_gid) ||
        os.set_owner(file.fd, old->st_uid, old->st_gid) == 0)
        return true;
    if (errno != EPERM && errno != EINVAL)
        return error_from_errno(error, file.name, "keep its owner");
    const bool group_kept = os.set_owner(file.fd, (uid_t)-1, old->st_gid) == 0;
    report_note(IN_FILE(file.name), "you are not permitted to keep its %s, so it gets yours",
                group_kept ? "owner" : "owner and group");
    return true;
}

static bool keep_mode(const struct replacement *replacement, struct error *error)
{
    const struct file file = replacement->temporary;
    return os.set_mode(file.fd, replacement->old_status.st_mode & PERMISSION_BITS) == 0 ||
           error_from_errno(error, file.name, "keep its mode");
}

bool replace_begin(struct replacement *replacement, struct error *error)
{
    const bool is_new = replacement->old.fd < 0;
    struct file *temporary = &replacement->temporary;
    os_hold_signals();
    temporary->fd = file_open(replacement->temporary_path, O_WRONLY | O_CREAT | O_EXCL,
                              is_new ? NEW_FILE_MODE : PRIVATE_MODE);
    const bool created = temporary->fd >= 0 ||
                         error_from_errno(error, temporary->name, "create a file in its folder");
    track_temporary(replacement, created);
    os_release_signals();
    return created && (is_new || (keep_owner(replacement, error) && keep_mode(replacement, error)));
}

bool replace_write(struct replacement *replacement, struct buffer *text, struct error *error)
{
    replacement->written += text->length;
    if (!buffer_flush(text, replacement->temporary, error))
        return false;
    /* Whole blocks only: a page under write-back would hold up the write that completes it. */
    const uint64_t ready = replacement->written / WRITEBACK_BYTES * WRITEBACK_BYTES;
    if (ready > replacement->written_back) {
        os_start_writeback(replacement->temporary.fd, replacement->written_back,
                           ready - replacement->written_back);
        replacement->written_back = ready;
    }
    return true;
}

/* Neither call is tried again: after a failure, a second one can succeed with the data gone. */
static bool sync_and_close(struct file *file, struct error *error)
{
    if (os.sync(file->fd) != 0)
        return error_from_errno(error, file->name, "sync");
    const int fd = file->fd;
    file->fd = -1;
    return os.close(fd) == 0 || error_from_errno(error, file->name, "finish writing");
}

/* The instant after the rename, the temporary name may be the next writer's. */
static bool rename_into_place(struct replacement *replacement, struct error *error)
{
    os_hold_signals();
    const bool renamed = os.rename(replacement->temporary_path, replacement->path) == 0 ||
                         error_from_errno(error, replacement->old.name, "replace it");
    track_temporary(replacement, !renamed);
    os_release_signals();
    return renamed;
}

bool replace_commit(struct replacement *replacement, struct error *error)
{
    if (!sync_and_close(&replacement->temporary, error) || !rename_into_place(replacement, error))
        return false;
    /* EINVAL is a file system that has no way to sync a folder. */
    if (os.sync(replacement->folder.fd) == 0 || errno == EINVAL)
        return true;
    error_from_errno(error, replacement->old.name, "sync its folder");
    return error_append(error, "; the change was made, but a power cut could still undo it");
}

void replace_end(struct replacement *replacement)
{
    file_close(&replacement->temporary);
    if (replacement->temporary_exists) {
        (void)os.unlink(replacement->temporary_path); /* else the next writer removes it */
        track_temporary(replacement, false);
    }
    file_close(&replacement->folder);
    file_close(&replacement->old);
}
