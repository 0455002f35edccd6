/* Private to os/: what the source files for Windows share. */
#ifndef BPTREE_OS_WINDOWS_H
#define BPTREE_OS_WINDOWS_H

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include "bptree/os/native.h"

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    WIDE_PATH_UNITS = 2 * OS_PATH_BYTES
};

/* An absolute path in the \\?\ form, which has no limit of 260 characters, or a device's. */
struct wide_path {
    wchar_t text[WIDE_PATH_UNITS];
};

os_cause widen_path(const char *path, struct wide_path *wide);

/* `count` is -1 if a zero ends the text. */
os_cause narrow_text(const wchar_t *wide, int count, char *text, size_t capacity);

os_cause cause_of_code(DWORD code);

/* For a call that has just succeeded or failed. */
os_cause cause_of(BOOL succeeded);

/* Opens what exists, be it a folder, and stands in nobody's way. */
os_cause open_shared(const struct wide_path *path, DWORD access, DWORD flags, HANDLE *file);

/* Only the low 32 bits of a HANDLE count, and it is never 0, 1 or 2. */
static inline HANDLE system_handle(os_handle handle)
{
    static const DWORD standard[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    return handle <= OS_ERRORS ? GetStdHandle(standard[handle]) : LongToHandle(handle);
}

/*
 * Looks for a program as cmd does: in the current folder and then in each folder of the PATH,
 * unless the name has a folder of its own. CreateProcess would look beside our own program first.
 */
os_cause find_program(const char *name, struct wide_path *found);

bool is_console(HANDLE file);
os_cause write_to_console(HANDLE console, const char *bytes, size_t *count);

#endif
