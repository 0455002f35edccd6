#include "bptree/base/file.h"

#include <string.h>

enum {
    HELD_PATIENCE_MS = 5000,
    HELD_PAUSE_MS = 5
};

bool file_should_retry(os_cause cause, uint64_t *began_ms)
{
    if (cause != OS_HELD && cause != OS_HELD_OR_DENIED)
        return cause == EINTR;
    if (*began_ms == 0)
        *began_ms = os.clock_ms();
    os.sleep_ms(HELD_PAUSE_MS);
    return os.clock_ms() - *began_ms < HELD_PATIENCE_MS;
}

os_cause file_open(const char *path, enum os_purpose purpose, os_handle *handle)
{
    uint64_t began_ms = 0;
    os_cause cause = 0;
    *handle = OS_CLOSED;
    do
        cause = os.open(path, purpose, handle);
    while (file_should_retry(cause, &began_ms));
    return cause;
}

void file_close(struct file *file)
{
    if (file->handle > OS_ERRORS)
        (void)os.close(file->handle);
    file->handle = OS_CLOSED;
}

/* A standard stream that was closed from the start has refused every write, so it loses nothing. */
bool file_finish(struct file *file, struct error *error)
{
    const os_cause cause = os.close(file->handle);
    const bool never_open = cause == EBADF && file->handle <= OS_ERRORS;
    file->handle = OS_CLOSED;
    return never_open || call_succeeded(cause, file->name, "finish writing", error);
}

bool file_examine(struct file file, struct os_facts *facts, struct error *error)
{
    return call_succeeded(os.examine(file.handle, facts), file.name, "examine it", error);
}

bool file_require_regular(const char *name, const struct os_facts *facts, struct error *error)
{
    if (facts->kind == OS_REGULAR)
        return true;
    return error_set(error, ERROR_SYSTEM, IN_FILE(name), "%s",
                     facts->kind == OS_FOLDER ? "is a folder, not a file"
                                              : "is not a regular file");
}

bool file_open_regular(struct file *file, const char *name, struct error *error)
{
    file->name = name;
    const os_cause cause = file_open(name, OS_READ_FILE, &file->handle);
    const bool opened = call_succeeded(cause, name, "open", error);
    if (cause == ENOENT)
        error->kind = ERROR_MISSING;
    return opened;
}

bool file_open_input(struct file *file, const char *name, uint64_t *size, struct error *error)
{
    struct os_facts facts;
    *file = STANDARD_INPUT;
    if (strcmp(name, "-") != 0) {
        file->name = name;
        if (!call_succeeded(file_open(name, OS_READ_STREAM, &file->handle), name, "open", error))
            return false;
    }
    if (!file_examine(*file, &facts, error))
        return false;
    *size = facts.kind == OS_REGULAR ? facts.size : 0;
    return facts.kind != OS_FOLDER || file_require_regular(file->name, &facts, error);
}

bool file_size(struct file file, uint64_t *size, struct error *error)
{
    struct os_facts facts;
    if (!file_examine(file, &facts, error) || !file_require_regular(file.name, &facts, error))
        return false;
    *size = facts.size;
    return true;
}

/* Whether a read or write that failed may be tried again. Waits for a pipe that is not ready. */
static bool can_go_on(struct file file, os_cause cause, bool writing, struct error *error)
{
    if (cause == EAGAIN)
        cause = os.await_pipe(file.handle, writing);
    return cause == EINTR || call_succeeded(cause, file.name, writing ? "write" : "read", error);
}

bool file_read(struct file file, char *bytes, size_t wanted, size_t *count, struct error *error)
{
    *count = 0;
    while (*count < wanted) {
        size_t got = wanted - *count;
        const os_cause cause = os.read(file.handle, bytes + *count, &got);
        if (cause == 0 && got == 0)
            break;
        if (cause == 0)
            *count += got;
        else if (!can_go_on(file, cause, false, error))
            return false;
    }
    return true;
}

bool file_read_at(struct file file, uint64_t offset, char *bytes, size_t count, struct error *error)
{
    for (size_t done = 0; done < count;) {
        size_t got = count - done;
        const os_cause cause = os.read_at(file.handle, offset + done, bytes + done, &got);
        if (cause == 0 && got == 0)
            return error_set(error, ERROR_SYSTEM, IN_FILE(file.name),
                             "another program shortened the file while it was being read");
        if (cause == 0)
            done += got;
        else if (!can_go_on(file, cause, false, error))
            return false;
    }
    return true;
}

bool file_write(struct file file, const char *bytes, size_t count, struct error *error)
{
    for (size_t done = 0; done < count;) {
        size_t put = count - done;
        const os_cause cause = os.write(file.handle, bytes + done, &put);
        if (cause == 0 && put > 0)
            done += put;
        else if (!can_go_on(file, cause == 0 ? ENOSPC : cause, true, error))
            return false;
    }
    return true;
}
