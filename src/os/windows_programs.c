/*
 * Runs another program on Windows, and reads what it writes. It lives in a job object, which ends
 * all its processes when the last handle closes, and so even if we are killed.
 */
#include "bptree/os/windows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

enum {
    COMMAND_LINE_UNITS = 32768, /* the system's limit */
    PIPE_BYTES = 64 << 10,
    POLL_MS = 2,       /* an anonymous pipe offers nothing to wait on */
    LINGER_MS = 50,    /* a job may count a process for a moment after its end */
    PATIENCE_MS = 5000 /* for the processes of a job that was ended */
};

/* The exit status of a process that an exception has ended has these bits on top. */
#define SEVERITY_MASK 0xFFFF0000U
#define SEVERITY_ERROR_BITS 0xC0000000U

struct child {
    HANDLE job;
    HANDLE process;
    HANDLE theirs[OS_ERRORS + 1]; /* its standard streams */
    HANDLE ours[OS_ERRORS + 1];   /* the other ends of its outputs */
};

struct joined_words {
    char bytes[COMMAND_LINE_UNITS];
    wchar_t wide[COMMAND_LINE_UNITS];
    size_t length; /* goes on counting where `bytes` ends */
};

/* NULL if the exit status is an ordinary one. */
static const char *crash_name(uint32_t code)
{
    static const struct {
        uint32_t code;
        const char *name;
    } known[] = {
        {STATUS_ACCESS_VIOLATION, "access violation"},
        {STATUS_STACK_OVERFLOW, "stack overflow"},
        {STATUS_DLL_NOT_FOUND, "missing DLL"},
        {STATUS_BREAKPOINT, "breakpoint"},
        {0xE06D7363, "C++ exception"},
        {0xE0434352, ".NET exception"},
    };
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (known[i].code == code)
            return known[i].name;
    }
    return (code & SEVERITY_MASK) == SEVERITY_ERROR_BITS ? "exception" : NULL;
}

void os_describe_crash(uint32_t code, char *words, size_t capacity)
{
    const char *name = crash_name(code) != NULL ? crash_name(code) : "status";
    (void)snprintf(words, capacity, "%s 0x%08lX", name, (unsigned long)code);
}

static void add_bytes(struct joined_words *line, char byte, size_t count)
{
    for (; count > 0; count--, line->length++) {
        if (line->length < sizeof line->bytes)
            line->bytes[line->length] = byte;
    }
}

/* As the C runtime parses it: backslashes count double only before a quote. */
static void add_word(struct joined_words *line, const char *word, const char *needs_quotes)
{
    const bool quoted = word[0] == '\0' || strpbrk(word, needs_quotes) != NULL;
    size_t backslashes = 0;
    add_bytes(line, '"', quoted);
    for (; *word != '\0'; word++) {
        if (*word == '"')
            add_bytes(line, '\\', backslashes + 1);
        add_bytes(line, *word, 1);
        backslashes = *word == '\\' ? backslashes + 1 : 0;
    }
    add_bytes(line, '\\', quoted ? backslashes : 0);
    add_bytes(line, '"', quoted);
}

/*
 * Only cmd can run a batch file, and it parses the words again. Quotes keep them as text, except
 * for a few characters, which are refused. It drops the quotes around the whole command.
 */
static os_cause add_batch_command(struct joined_words *line, const char *const *words,
                                  struct wide_path *program)
{
    char path[OS_PATH_BYTES];
    const os_cause cause = narrow_text(program->text, -1, path, sizeof path);
    if (cause != 0 || GetSystemDirectoryW(program->text, MAX_PATH) == 0)
        return cause != 0 ? cause : cause_of(FALSE);
    wcscat(program->text, L"\\cmd.exe");
    line->length = (size_t)snprintf(line->bytes, sizeof line->bytes, "cmd /d /v:off /s /c \"");
    for (const char *word = path; word != NULL; word = *++words) {
        if (strpbrk(word, "%\"\r\n") != NULL)
            return OS_UNFIT_FOR_BATCH;
        add_word(line, word, " \t&|<>()^,;=*?");
        add_bytes(line, words[1] != NULL ? ' ' : '"', 1);
    }
    add_bytes(line, '\0', 1);
    return 0;
}

/* For a batch file, `program` becomes cmd. */
static os_cause join_words(const char *const *words, struct wide_path *program,
                           struct joined_words *line)
{
    const wchar_t *dot = wcsrchr(program->text, L'.');
    const bool is_batch = dot != NULL && (!_wcsicmp(dot, L".bat") || !_wcsicmp(dot, L".cmd"));
    line->length = 0;
    const os_cause cause = is_batch ? add_batch_command(line, words, program) : 0;
    if (cause != 0)
        return cause;
    for (; !is_batch && *words != NULL; words++) {
        add_word(line, *words, " \t\n\v\"*?");
        add_bytes(line, words[1] != NULL ? ' ' : '\0', 1);
    }
    if (line->length > sizeof line->bytes)
        return E2BIG;
    return cause_of(
        MultiByteToWideChar(CP_UTF8, 0, line->bytes, -1, line->wide, COMMAND_LINE_UNITS) > 0);
}

static void close_handle(HANDLE *handle)
{
    if (*handle != NULL && *handle != INVALID_HANDLE_VALUE)
        (void)CloseHandle(*handle);
    *handle = NULL;
}

static BOOL open_streams(struct child *child)
{
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
    for (int stream = OS_OUTPUT; stream <= OS_ERRORS; stream++) {
        if (!CreatePipe(&child->ours[stream], &child->theirs[stream], &inherited, PIPE_BYTES) ||
            !SetHandleInformation(child->ours[stream], HANDLE_FLAG_INHERIT, 0))
            return FALSE;
    }
    child->theirs[OS_INPUT] =
        CreateFileW(L"NUL", GENERIC_READ, SHARE_ALL, &inherited, OPEN_EXISTING, 0, NULL);
    return child->theirs[OS_INPUT] != INVALID_HANDLE_VALUE;
}

/* The second limit keeps a crash from waiting in a dialogue. */
static BOOL open_job(struct child *child)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
        .BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    };
    child->job = CreateJobObjectW(NULL, NULL);
    return child->job != NULL &&
           SetInformationJobObject(child->job, JobObjectExtendedLimitInformation, &limits,
                                   sizeof limits);
}

/* It starts suspended, to be in the job before it has children. Its own group gets no Ctrl-C. */
static os_cause start(struct child *child, const wchar_t *program, wchar_t *line)
{
    STARTUPINFOW startup = {
        .cb = sizeof startup,
        .dwFlags = STARTF_USESTDHANDLES,
        .hStdInput = child->theirs[OS_INPUT],
        .hStdOutput = child->theirs[OS_OUTPUT],
        .hStdError = child->theirs[OS_ERRORS],
    };
    PROCESS_INFORMATION started;
    if (!CreateProcessW(program, line, NULL, NULL, TRUE,
                        CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP, NULL, NULL, &startup,
                        &started))
        return GetLastError() == ERROR_BAD_EXE_FORMAT ? ENOEXEC : cause_of(FALSE);
    child->process = started.hProcess;
    const os_cause cause = cause_of(AssignProcessToJobObject(child->job, child->process) &&
                                    ResumeThread(started.hThread) != (DWORD)-1);
    if (cause != 0)
        (void)TerminateProcess(child->process, 1);
    close_handle(&started.hThread);
    return cause;
}

/* Passes on what is waiting in both outputs, and says whether anything was. */
static bool pass_on(const struct os_program *program, const struct child *child, bool *wants_more)
{
    bool passed = false;
    for (os_handle stream = OS_OUTPUT; *wants_more && stream <= OS_ERRORS; stream++) {
        char bytes[16 << 10];
        DWORD count = 0;
        if (PeekNamedPipe(child->ours[stream], NULL, 0, NULL, &count, NULL) && count > 0 &&
            ReadFile(child->ours[stream], bytes, sizeof bytes, &count, NULL)) {
            *wants_more = program->take(program->context, stream, bytes, count);
            passed = true;
        }
    }
    return passed;
}

static bool job_empties(HANDLE job, uint32_t within_ms)
{
    const uint64_t deadline = native_clock_ms() + within_ms;
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION count;
    while (QueryInformationJobObject(job, JobObjectBasicAccountingInformation, &count, sizeof count,
                                     NULL) &&
           count.ActiveProcesses > 0) {
        if (native_clock_ms() >= deadline)
            return false;
        Sleep(1);
    }
    return true;
}

static os_cause follow(const struct os_program *program, const struct child *child,
                       struct os_ending *ending)
{
    const uint64_t deadline = native_clock_ms() + program->limit_ms;
    bool wants_more = true;
    DWORD waited = WAIT_TIMEOUT;
    DWORD code = 0;
    while (waited == WAIT_TIMEOUT && wants_more && native_clock_ms() < deadline)
        waited =
            WaitForSingleObject(child->process, pass_on(program, child, &wants_more) ? 0 : POLL_MS);
    const bool ended = waited == WAIT_OBJECT_0;
    if (waited == WAIT_FAILED || (ended && !GetExitCodeProcess(child->process, &code)))
        return cause_of(FALSE);
    const bool left_children = ended && !job_empties(child->job, LINGER_MS);
    /* The files of a process are free only once it has gone. */
    if (TerminateJobObject(child->job, 1))
        (void)job_empties(child->job, PATIENCE_MS);
    for (bool has_more = ended; has_more;)
        has_more = pass_on(program, child, &wants_more);

    const bool crashed = crash_name(code) != NULL;
    *ending = (struct os_ending){crashed ? OS_CRASHED : OS_EXITED, code, left_children};
    if (!ended || !wants_more)
        *ending = (struct os_ending){.how = wants_more ? OS_TIMED_OUT : OS_CUT_OFF};
    return 0;
}

os_cause native_run_program(const struct os_program *program, struct os_ending *ending)
{
    struct joined_words line;
    struct child child = {0};
    struct wide_path path;
    os_cause cause = find_program(program->words[0], &path);
    if (cause == 0)
        cause = join_words(program->words, &path, &line);
    if (cause == 0)
        cause = cause_of(open_streams(&child) && open_job(&child));
    if (cause == 0) {
        os_hold_stops(); /* or a stop could leave it suspended, outside the job */
        cause = start(&child, path.text, line.wide);
        os_allow_stops();
    }
    if (cause == 0)
        cause = follow(program, &child, ending);
    for (int stream = OS_INPUT; stream <= OS_ERRORS; stream++) {
        close_handle(&child.theirs[stream]);
        close_handle(&child.ours[stream]);
    }
    close_handle(&child.process);
    close_handle(&child.job);
    return cause;
}
