/* Open files on POSIX systems. */
#include "bptree/os/posix.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

static os_cause open_with(const char *path, int flags, mode_t mode, os_handle *handle)
{
    const int fd = open(path, flags | O_CLOEXEC | O_NOCTTY, mode);
    *handle = fd;
    if (fd < 0 || fd > OS_ERRORS)
        return cause_of(fd);
    *handle = fcntl(fd, F_DUPFD_CLOEXEC, OS_ERRORS + 1);
    const os_cause cause = cause_of(*handle);
    (void)close(fd); /* nothing has been written through it */
    return cause;
}

os_cause native_open(const char *path, enum os_purpose purpose, os_handle *handle)
{
    static const int flags[] = {
        [OS_READ_STREAM] = O_RDONLY,       [OS_READ_FILE] = O_RDONLY | O_NONBLOCK,
        [OS_READ_TO_REPLACE] = O_RDWR,     [OS_CREATE] = O_WRONLY | O_CREAT | O_EXCL,
        [OS_APPEND] = O_WRONLY | O_APPEND, [OS_SYNC_FOLDER] = O_RDONLY | O_DIRECTORY,
    };
    return purpose == OS_HOLD_SIDE_FILE ? ENOTSUP : open_with(path, flags[purpose], 0666, handle);
}

os_cause native_create_to_replace(const char *path, os_handle old, os_handle *handle)
{
    (void)old;
    return open_with(path, O_WRONLY | O_CREAT | O_EXCL, 0600, handle);
}

static os_cause transferred(ssize_t result, size_t *count)
{
    *count = result < 0 ? 0 : (size_t)result;
    return cause_of(result);
}

os_cause native_read(os_handle handle, void *bytes, size_t *count)
{
    return transferred(read(handle, bytes, *count), count);
}

os_cause native_read_at(os_handle handle, uint64_t offset, void *bytes, size_t *count)
{
    return transferred(pread(handle, bytes, *count, (off_t)offset), count);
}

os_cause native_write(os_handle handle, const void *bytes, size_t *count)
{
    return transferred(write(handle, bytes, *count), count);
}

os_cause native_await_pipe(os_handle handle, bool to_write)
{
    struct pollfd pipe = {.fd = handle, .events = to_write ? POLLOUT : POLLIN};
    return cause_of(poll(&pipe, 1, -1));
}

os_cause native_sync(os_handle handle)
{
#ifdef F_FULLFSYNC
    /* On macOS, fsync stops at the drive's cache. Not every file system offers more. */
    const os_cause cause = cause_of(fcntl(handle, F_FULLFSYNC));
    if (cause != ENOTSUP && cause != ENOTTY && cause != EINVAL)
        return cause;
#endif
    return cause_of(fsync(handle));
}

os_cause native_close(os_handle handle)
{
    return cause_of(close(handle));
}

os_cause native_lock(os_handle handle, bool wait)
{
    return cause_of(flock(handle, wait ? LOCK_EX : LOCK_EX | LOCK_NB));
}

os_cause native_examine(os_handle handle, struct os_facts *facts)
{
    struct stat status;
    return facts_of(fstat(handle, &status), &status, facts);
}

os_cause native_set_mode(os_handle handle, uint32_t mode)
{
    return cause_of(fchmod(handle, (mode_t)mode));
}

os_cause native_set_owner(os_handle handle, struct os_owner owner)
{
    return cause_of(fchown(handle, owner.user, owner.group));
}

void os_start_writeback(os_handle handle, uint64_t offset, uint64_t count)
{
#ifdef __linux__
    /* Without a wait flag this leaves any write error for fsync to report. */
    (void)sync_file_range(handle, (off_t)offset, (off_t)count, SYNC_FILE_RANGE_WRITE);
#else
    (void)handle;
    (void)offset;
    (void)count;
#endif
}

os_handle os_open_twin(os_handle handle)
{
    return handle;
}

struct os_terminal os_terminal(os_handle handle)
{
    struct winsize size = {0};
    if (isatty(handle) != 1)
        return (struct os_terminal){0};
    return (struct os_terminal){
        .present = true,
        .takes_escapes = true,
        .columns = ioctl(handle, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0,
    };
}
