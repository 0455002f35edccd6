/* host.h on Windows. */
#include "host.h"

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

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
    return host_make_folder(path);
}

bool host_make_folder(const char *path)
{
    return CreateDirectoryA(path, NULL);
}

bool host_enter_folder(const char *path)
{
    return SetCurrentDirectoryA(path);
}

bool host_remove_folder(const char *path)
{
    return RemoveDirectoryA(path);
}

bool host_set_setting(const char *name, const char *value)
{
    return _putenv_s(name, value) == 0;
}
