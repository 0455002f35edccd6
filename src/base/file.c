#include "bptree/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <strings.h>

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

bool file_open_regular(struct file *file, const char *name, struct error *error)
{
    /* O_NONBLOCK, so that a named pipe is refused and not waited for. */
    *file = (struct file){file_open(name, O_RDONLY | O_NONBLOCK, 0), name};
    if (file->fd >= 0)
        return true;
    const bool missing = errno == ENOENT;
    error_from_errno(error, name, "open");
    error->kind = missing ? ERROR_MISSING : error->kind;
    return false;
}

bool file_open_input(struct file *file, const char *name, uint64_t *size, struct error *error)
{
    struct stat status;
    *file =
        strcmp(name, "-") == 0 ? STANDARD_INPUT : (struct file){file_open(name, O_RDONLY, 0), name};
    if (file->fd < 0)
        return error_from_errno(error, name, "open");
    if (!file_status(*file, &status, error))
        return false;
    *size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    return !S_ISDIR(status.st_mode) || file_require_regular(file->name, &status, error);
}

bool file_size(struct file file, uint64_t *size, struct error *error)
{
    struct stat status;
    if (!file_status(file, &status, error) || !file_require_regular(file.name, &status, error))
        return false;
    *size = (uint64_t)status.st_size;
    return true;
}

bool file_is_terminal(struct file file)
{
    return os_is_terminal(file.fd);
}

/* By the locale's name, since a static binary or a bare container has no locales to load. */
static bool locale_is_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *locale = os_setting(variables[i]);
        if (locale == NULL)
            continue;
        const char *point = strchr(locale, '.');
        const char *code = point != NULL ? point + 1 : locale;
        return strncasecmp(code, "UTF-8", strlen("UTF-8")) == 0 ||
               strncasecmp(code, "utf8", strlen("utf8")) == 0;
    }
    return false;
}

struct terminal file_terminal(struct file file)
{
    return (struct terminal){
        .columns = os_terminal_columns(file.fd),
        .unicode = locale_is_utf8(),
        .colour = os_takes_escapes(file.fd) && os_setting("NO_COLOR") == NULL,
    };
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
