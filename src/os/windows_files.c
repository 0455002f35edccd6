/*
 * Open files on Windows. They bypass the C library, so no line end is ever translated.
 *
 * Calls on an ordinary handle take turns. So a file that threads read together is opened for
 * overlapped calls, and one that is synced while it is written gets a second handle.
 */
#include "bptree/os/windows.h"

enum {
    LARGEST_TRANSFER_BYTES = 16 << 20
};

static os_cause create(const struct wide_path *path, DWORD access, DWORD sharing, DWORD creation,
                       DWORD flags, HANDLE *file)
{
    *file = CreateFileW(path->text, access, sharing, NULL, creation, flags, NULL);
    return cause_of(*file != INVALID_HANDLE_VALUE);
}

os_cause open_shared(const struct wide_path *path, DWORD access, DWORD flags, HANDLE *file)
{
    return create(path, access, SHARE_ALL, OPEN_EXISTING, flags | FILE_FLAG_BACKUP_SEMANTICS, file);
}

/* A drive holds only files and folders. Under wine it has /dev/stdin too, which seems empty. */
static os_cause open_stream(const struct wide_path *path, HANDLE *file)
{
    const bool on_a_drive = path->text[5] == L':'; /* as in \\?\C: */
    const os_cause cause = open_shared(path, GENERIC_READ, 0, file);
    if (cause != 0 || !on_a_drive || GetFileType(*file) == FILE_TYPE_DISK)
        return cause;
    (void)CloseHandle(*file);
    return ENOTSUP;
}

/* Only a handle that may write can be synced, but the lack of one must not stop a save. */
static os_cause open_folder(const struct wide_path *path, HANDLE *file)
{
    return open_shared(path, FILE_ADD_FILE, 0, file) == 0 ? 0 : open_shared(path, 0, 0, file);
}

static os_cause open_for(const struct wide_path *path, enum os_purpose purpose, HANDLE *file)
{
    switch (purpose) {
    case OS_READ_STREAM:
        return open_stream(path, file);
    case OS_READ_FILE:
        return open_shared(path, GENERIC_READ, FILE_FLAG_OVERLAPPED, file);
    case OS_READ_TO_REPLACE:
        return open_shared(path, GENERIC_READ | GENERIC_WRITE, FILE_FLAG_OVERLAPPED, file);
    case OS_CREATE:
        return create(path, GENERIC_WRITE | FILE_READ_ATTRIBUTES, SHARE_ALL, CREATE_NEW, 0, file);
    case OS_APPEND: /* only streams get here, and they have no position */
        return open_shared(path, GENERIC_WRITE, 0, file);
    case OS_SYNC_FOLDER:
        return open_folder(path, file);
    case OS_HOLD_SIDE_FILE:
        return create(path, GENERIC_WRITE, 0, OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE, file);
    }
    return EINVAL;
}

os_cause native_open(const char *path, enum os_purpose purpose, os_handle *handle)
{
    struct wide_path wide;
    HANDLE file = NULL;
    os_cause cause = widen_path(path, &wide);
    if (cause == 0)
        cause = open_for(&wide, purpose, &file);
    *handle = cause == 0 ? HandleToLong(file) : OS_CLOSED;
    return cause;
}

static DWORD portion(size_t count)
{
    return count < LARGEST_TRANSFER_BYTES ? (DWORD)count : LARGEST_TRANSFER_BYTES;
}

static os_cause read_from(HANDLE file, OVERLAPPED *place, void *bytes, size_t *count)
{
    DWORD got = 0;
    DWORD code = ReadFile(file, bytes, portion(*count), &got, place) ? 0 : GetLastError();
    if (place != NULL && (code == 0 || code == ERROR_IO_PENDING))
        code = GetOverlappedResult(file, place, &got, TRUE) ? 0 : GetLastError();
    *count = got;
    if (code == 0 || code == ERROR_MORE_DATA || code == ERROR_HANDLE_EOF ||
        code == ERROR_BROKEN_PIPE)
        return 0;
    return code == ERROR_NO_DATA ? EAGAIN : cause_of_code(code);
}

os_cause native_read(os_handle handle, void *bytes, size_t *count)
{
    HANDLE file = system_handle(handle);
    SetLastError(0);
    const os_cause cause = read_from(file, NULL, bytes, count);
    if (cause != 0 || *count > 0)
        return cause;
    /* Ctrl-C cuts a read of the console short, and an empty write that of a pipe. Neither ends. */
    if (GetLastError() == ERROR_OPERATION_ABORTED || PeekNamedPipe(file, NULL, 0, NULL, NULL, NULL))
        return EAGAIN;
    return 0;
}

/* Each read waits on an event of its own, since the end of any thread's read signals the file. */
os_cause native_read_at(os_handle handle, uint64_t offset, void *bytes, size_t *count)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    place.hEvent = CreateEventW(NULL, TRUE, FALSE, NULL);
    if (place.hEvent == NULL)
        return cause_of(FALSE);
    const os_cause cause = read_from(system_handle(handle), &place, bytes, count);
    (void)CloseHandle(place.hEvent);
    return cause;
}

os_cause native_write(os_handle handle, const void *bytes, size_t *count)
{
    HANDLE file = system_handle(handle);
    DWORD put = 0;
    if (is_console(file))
        return write_to_console(file, bytes, count);
    const os_cause cause = cause_of(WriteFile(file, bytes, portion(*count), &put, NULL));
    *count = put;
    return cause == 0 && put == 0 && GetFileType(file) == FILE_TYPE_PIPE ? EAGAIN : cause;
}

/* A pipe that does not block offers nothing to wait on. */
os_cause native_await_pipe(os_handle handle, bool to_write)
{
    (void)handle;
    (void)to_write;
    Sleep(1);
    return 0;
}

os_cause native_sync(os_handle handle)
{
    const os_cause cause = cause_of(FlushFileBuffers(system_handle(handle)));
    return cause == OS_HELD_OR_DENIED ? EBADF : cause; /* as for a handle that cannot write */
}

os_cause native_close(os_handle handle)
{
    return cause_of(CloseHandle(system_handle(handle)));
}

os_cause native_examine(os_handle handle, struct os_facts *facts)
{
    HANDLE file = system_handle(handle);
    BY_HANDLE_FILE_INFORMATION about;
    LARGE_INTEGER size;
    *facts = (struct os_facts){.kind = OS_STREAM};
    if (GetFileType(file) != FILE_TYPE_DISK)
        return 0;
    /* Wine has no attributes for redirected input. */
    if (!GetFileInformationByHandle(file, &about))
        about = (BY_HANDLE_FILE_INFORMATION){0};
    const DWORD attributes = about.dwFileAttributes;
    facts->volume = about.dwVolumeSerialNumber;
    facts->number = (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow;
    facts->mode = (attributes & FILE_ATTRIBUTE_READONLY) != 0 ? 0444 : 0666;
    facts->kind = (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? OS_FOLDER : OS_REGULAR;
    if (facts->kind == OS_FOLDER)
        return 0;
    if (!GetFileSizeEx(file, &size))
        return cause_of(FALSE);
    facts->size = (uint64_t)size.QuadPart;
    return 0;
}

/* A lock would keep readers out too. */
os_cause native_lock(os_handle handle, bool wait)
{
    (void)handle;
    (void)wait;
    return ENOTSUP;
}

/* A duplicate would not do: it shares the turns of its original. */
os_handle os_open_twin(os_handle handle)
{
    HANDLE twin = ReOpenFile(system_handle(handle), GENERIC_WRITE, SHARE_ALL, 0);
    return twin != INVALID_HANDLE_VALUE ? HandleToLong(twin) : handle;
}

/* Windows has no such hint. */
void os_start_writeback(os_handle handle, uint64_t offset, uint64_t count)
{
    (void)handle;
    (void)offset;
    (void)count;
}
