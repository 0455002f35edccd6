/* host.h on Windows. */
#include "host.h"

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>
#include <winternl.h>

/* The shell tests compare what the tools print with what bptree does. */
__attribute__((constructor)) static void keep_line_ends(void)
{
    _setmode(_fileno(stdout), _O_BINARY);
}

/* By its short name, which is ASCII even if the user's name is not. */
bool host_make_scratch_folder(char *path, size_t capacity)
{
    wchar_t parent[MAX_PATH + 1];
    if (GetTempPathW(MAX_PATH, parent) == 0 || GetShortPathNameW(parent, parent, MAX_PATH) == 0)
        return false;
    snprintf(path, capacity, "%lsbptree-test.%lu.%lu", parent, GetCurrentProcessId(),
             GetTickCount());
    return CreateDirectoryA(path, NULL);
}

bool host_enter_folder(const char *path)
{
    return SetCurrentDirectoryA(path);
}

bool host_set_setting(const char *name, const char *value)
{
    return _putenv_s(name, value) == 0;
}

bool host_write_after_hole(const char *path, uint64_t offset, const char *text)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    DWORD count = 0;
    HANDLE file = CreateFileA(path, GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool written = DeviceIoControl(file, FSCTL_SET_SPARSE, NULL, 0, NULL, 0, &count, NULL) &&
                         WriteFile(file, text, (DWORD)strlen(text), &count, &place);
    return CloseHandle(file) && written;
}

/* Only the kernel's own library tells. It is looked up, so that the tests link as the product does.
 */
bool host_calls_take_turns(int32_t handle)
{
    typedef NTSTATUS NTAPI query(HANDLE, IO_STATUS_BLOCK *, void *, ULONG, FILE_INFORMATION_CLASS);
    query *ask = (query *)(void (*)(void))GetProcAddress(GetModuleHandleA("ntdll.dll"),
                                                         "NtQueryInformationFile");
    IO_STATUS_BLOCK status;
    ULONG mode = 0;
    if (ask == NULL ||
        ask(LongToHandle(handle), &status, &mode, sizeof mode, FileModeInformation) != 0)
        abort();
    return (mode & (FILE_SYNCHRONOUS_IO_ALERT | FILE_SYNCHRONOUS_IO_NONALERT)) != 0;
}

bool host_absolute_path(const char *path, char *absolute, size_t capacity)
{
    return _fullpath(absolute, path, capacity) != NULL;
}

bool host_start_detached(const char *program, const char *argument)
{
    return _spawnl(_P_NOWAIT, program, "child", argument, NULL) != -1;
}

void host_crash(void)
{
    (void)TerminateProcess(GetCurrentProcess(), STATUS_ACCESS_VIOLATION);
}

const bool host_can_fork = false;

int host_run_forked(int (*run)(void *context), void *context, FILE *out, FILE *err)
{
    (void)run;
    (void)context;
    (void)out;
    (void)err;
    return -1;
}
