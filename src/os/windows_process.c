/* The start of the process and its end by Ctrl-C, on Windows. */
#include "bptree/os/windows.h"

#include <stdlib.h>
#include <wchar.h>

/* The C library's splitter of the command line, which no header declares. */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***settings, int expand, int *new_mode);

static SRWLOCK stops_held = SRWLOCK_INIT;

void native_end_program(void)
{
    /* The program's job object does that, when this process's handle to it is closed. */
}

void native_exit(int status)
{
    (void)TerminateProcess(GetCurrentProcess(), (UINT)status);
    _Exit(status);
}

/* Runs on a thread of its own. It keeps stops held, so no file is created or renamed after it. */
static BOOL WINAPI tidy_and_end(DWORD event)
{
    (void)event;
    os_hold_stops();
    remove_doomed_files();
    write_last_texts();
    return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

/* The arguments of main are in a code page, which may lack some letters. These are never freed. */
static bool narrow_arguments(int *argc, char ***argv)
{
    wchar_t **wide = NULL;
    wchar_t **settings = NULL;
    int new_mode = 0;
    if (__wgetmainargs(argc, &wide, &settings, 0, &new_mode) != 0)
        return false;
    *argv = calloc((size_t)*argc + 1, sizeof **argv);
    for (int i = 0; *argv != NULL && i < *argc; i++) {
        const size_t capacity = 3 * wcslen(wide[i]) + 2;
        (*argv)[i] = malloc(capacity);
        if ((*argv)[i] == NULL || narrow_text(wide[i], -1, (*argv)[i], capacity) != 0)
            return false;
    }
    return *argv != NULL;
}

bool os_start(int *argc, char ***argv)
{
    (void)SetErrorMode(SEM_FAILCRITICALERRORS); /* an empty drive is an error, not a dialogue */
    return SetConsoleCtrlHandler(tidy_and_end, TRUE) && narrow_arguments(argc, argv);
}

void os_hold_stops(void)
{
    AcquireSRWLockExclusive(&stops_held);
}

void os_allow_stops(void)
{
    ReleaseSRWLockExclusive(&stops_held);
}
