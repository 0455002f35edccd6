#include "bptree/base/report.h"

#include <stdarg.h>
#include <stdio.h>

static struct listener current;
static struct {
    const char *name;
    uint64_t done;
    uint64_t total;
} stage;

void report_to(struct listener listener)
{
    current = listener;
}

void report_note(struct location where, const char *format, ...)
{
    if (current.note == NULL)
        return;
    char text[ERROR_TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    os_enter(OS_MUTEX_REPORTS);
    current.note(where, text);
    os_leave(OS_MUTEX_REPORTS);
}

void report_stage(const char *name, uint64_t total)
{
    os_enter(OS_MUTEX_REPORTS);
    stage.name = name;
    stage.done = 0;
    stage.total = total;
    os_leave(OS_MUTEX_REPORTS);
}

void report_progress(uint64_t units)
{
    if (current.progress == NULL)
        return;
    os_enter(OS_MUTEX_REPORTS);
    stage.done += units;
    if (stage.name != NULL)
        current.progress(stage.name, stage.done, stage.total);
    os_leave(OS_MUTEX_REPORTS);
}
