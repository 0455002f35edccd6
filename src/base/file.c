#include "bptree/base/file.h"

#include <errno.h>

#include "bptree/os/os.h"

int file_open(const char *path, int flags, mode_t mode)
{
    int fd = -1;
    do
        fd = os.open(path, flags, mode);
    while (fd < 0 && errno == EINTR);
    return fd;
}

void file_close(struct file *file)
{
    if (file->fd > STANDARD_ERROR.fd)
        (void)os.close(file->fd);
    file->fd = -1;
}

bool file_status(struct file file, struct stat *status, struct error *error)
{
    return os.stat_open(file.fd, status) == 0 || error_from_errno(error, file.name, "examine it");
}

bool file_require_regular(const char *name, const struct stat *status, struct error *error)
{
    return S_ISREG(status->st_mode) ||
           error_set(error, ERROR_SYSTEM, IN_FILE(name), "%s",
                     S_ISDIR(status->st_mode) ? "is a folder, not a file"
                                              : "is not a regular file");
}

bool file_read(struct file file, char *bytes, size_t wanted, size_t *count, struct error *error)
{
    *count = 0;
    while (*count < wanted) {
        const ssize_t got = os.read(file.fd, bytes + *count, wanted - *count);
        if (got == 0)
            break;
        if (got > 0)
            *count += (size_t)got;
        else if (errno != EINTR)
            return error_from_errno(error, file.name, "read");
    }
    return true;
}

bool file_read_at(struct file file, uint64_t offset, char *bytes, size_t count, struct error *error)
{
    size_t done = 0;
    while (done < count) {
        const ssize_t got = os.read_at(file.fd, bytes + done, count - done, (off_t)(offset + done));
        if (got == 0)
            return error_set(error, ERROR_SYSTEM, IN_FILE(file.name),
                             "another program shortened the file while it was being read");
        if (got > 0)
            done += (size_t)got;
        else if (errno != EINTR)
            return error_from_errno(error, file.name, "read");
    }
    return true;
}

bool file_write(struct file file, const char *bytes, size_t count, struct error *error)
{
    size_t done = 0;
    while (done < count) {
        const ssize_t put = os.write(file.fd, bytes + done, count - done);
        if (put == 0)
            errno = ENOSPC;
        if (put > 0)
            done += (size_t)put;
        else if (errno != EINTR)
            return error_from_errno(error, file.name, "write");
    }
    return true;
}
