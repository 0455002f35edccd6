/* Between UTF-8 and the UTF-16 of Windows: paths, the console, and the words for failures. */
#include "bptree/os/windows.h"

#include <stdio.h>
#include <string.h>
#include <wchar.h>

enum {
    FIRST_SYSTEM_CAUSE = 1 << 16, /* a code with no name in errno.h is added to this */
    CONSOLE_BYTES = 4096,
    MESSAGE_UNITS = 256
};

static const struct {
    DWORD code;
    os_cause cause;
} causes[] = {
    {ERROR_FILE_NOT_FOUND, ENOENT},
    {ERROR_PATH_NOT_FOUND, ENOENT},
    {ERROR_DIRECTORY, ENOTDIR},
    {ERROR_FILE_EXISTS, EEXIST},
    {ERROR_ALREADY_EXISTS, EEXIST},
    {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
    {ERROR_INSUFFICIENT_BUFFER, ENAMETOOLONG},
    {ERROR_DISK_FULL, ENOSPC},
    {ERROR_HANDLE_DISK_FULL, ENOSPC},
    {ERROR_INVALID_HANDLE, EBADF},
    {ERROR_BROKEN_PIPE, EPIPE},
    {ERROR_NO_DATA, EPIPE},
    {ERROR_PIPE_NOT_CONNECTED, EPIPE},
    {ERROR_INVALID_FUNCTION, ENOTSUP},
    {ERROR_INVALID_PARAMETER, ENOTSUP},
    {ERROR_NOT_SUPPORTED, ENOTSUP},
    {ERROR_CALL_NOT_IMPLEMENTED, ENOTSUP},
    {ERROR_ACCESS_DENIED, OS_HELD_OR_DENIED},
    {ERROR_DELETE_PENDING, OS_HELD_OR_DENIED},
    {ERROR_SHARING_VIOLATION, OS_HELD},
    {ERROR_LOCK_VIOLATION, OS_HELD},
};

os_cause cause_of_code(DWORD code)
{
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        if (causes[i].code == code)
            return causes[i].cause;
    }
    return code < FIRST_SYSTEM_CAUSE ? FIRST_SYSTEM_CAUSE + (os_cause)code : EIO;
}

os_cause cause_of(BOOL succeeded)
{
    return succeeded ? 0 : cause_of_code(GetLastError());
}

os_cause narrow_text(const wchar_t *wide, int count, char *text, size_t capacity)
{
    const int length =
        WideCharToMultiByte(CP_UTF8, 0, wide, count, text, (int)capacity - 1, NULL, NULL);
    text[length] = '\0';
    return cause_of(length > 0);
}

void native_describe(os_cause cause, char *words, size_t capacity)
{
    wchar_t wide[MESSAGE_UNITS];
    if (cause < FIRST_SYSTEM_CAUSE) {
        (void)snprintf(words, capacity, "%s", cause == ENOTSUP ? "Not supported" : strerror(cause));
        return;
    }
    const DWORD code = (DWORD)(cause - FIRST_SYSTEM_CAUSE);
    const DWORD one_line =
        FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
    DWORD length = FormatMessageW(one_line, NULL, code, 0, wide, MESSAGE_UNITS, NULL);
    while (length > 0 && wcschr(L". \r\n", wide[length - 1]) != NULL)
        length--;
    if (length == 0 || narrow_text(wide, (int)length, words, capacity) != 0)
        (void)snprintf(words, capacity, "Windows has no words for its error %lu", code);
}

os_cause widen_path(const char *path, struct wide_path *wide)
{
    static const wchar_t network[] = L"\\\\?\\UNC";
    struct wide_path given;
    struct wide_path full;
    if (MultiByteToWideChar(CP_UTF8, 0, path, -1, given.text, WIDE_PATH_UNITS) == 0)
        return cause_of(FALSE);
    const DWORD room = WIDE_PATH_UNITS - COUNT_OF(network);
    const DWORD length = GetFullPathNameW(given.text, room, full.text, NULL);
    if (length == 0)
        return cause_of(FALSE);
    if (length >= room)
        return ENAMETOOLONG;
    if (wcsncmp(full.text, L"\\\\?\\", 4) == 0 || wcsncmp(full.text, L"\\\\.\\", 4) == 0)
        wcscpy(wide->text, full.text);
    else if (wcsncmp(full.text, L"\\\\", 2) == 0)
        wcscat(wcscpy(wide->text, network), full.text + 1);
    else
        wcscat(wcscpy(wide->text, L"\\\\?\\"), full.text);
    return 0;
}

bool is_console(HANDLE file)
{
    DWORD mode = 0;
    return GetFileType(file) == FILE_TYPE_CHAR && GetConsoleMode(file, &mode);
}

/* As UTF-16, so that the console's code page has no say. */
os_cause write_to_console(HANDLE console, const char *bytes, size_t *count)
{
    wchar_t wide[CONSOLE_BYTES];
    if (*count > CONSOLE_BYTES) {
        *count = CONSOLE_BYTES;
        while (*count > CONSOLE_BYTES - 3 && (bytes[*count] & 0xC0) == 0x80)
            --*count; /* back to the start of a character */
    }
    const int length = MultiByteToWideChar(CP_UTF8, 0, bytes, (int)*count, wide, CONSOLE_BYTES);
    os_cause cause = cause_of(length > 0);
    for (DWORD done = 0, put = 0; cause == 0 && done < (DWORD)length; done += put)
        cause = cause_of(WriteConsoleW(console, wide + done, (DWORD)length - done, &put, NULL));
    return cause;
}

/*
 * The classic console's fonts for Japanese, Chinese and Korean have wide lines. Windows Terminal,
 * which sets WT_SESSION, draws them narrow under any code page.
 */
static bool console_widens_lines(void)
{
    const UINT page = GetConsoleOutputCP();
    const bool east_asian = page == 932 || page == 936 || page == 949 || page == 950;
    return east_asian && GetEnvironmentVariableW(L"WT_SESSION", NULL, 0) == 0;
}

struct os_terminal os_terminal(os_handle handle)
{
    HANDLE console = system_handle(handle);
    CONSOLE_SCREEN_BUFFER_INFO screen;
    DWORD mode = 0;
    if (!GetConsoleMode(console, &mode))
        return (struct os_terminal){0};
    mode |= ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    const bool has_screen = GetConsoleScreenBufferInfo(console, &screen);
    return (struct os_terminal){
        .present = true,
        .takes_escapes = has_screen && SetConsoleMode(console, mode),
        .takes_unicode = true,
        .widens_lines = console_widens_lines(),
        .columns = has_screen ? (uint32_t)(screen.srWindow.Right - screen.srWindow.Left + 1) : 0,
    };
}
