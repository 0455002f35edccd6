#include "bptree/base/report.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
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

    pthread_mutex_lock(&mutex);
    current.note(where, text);
    pthread_mutex_unlock(&mutex);
}

void report_stage(const char *name, uint64_t total)
{
    pthread_mutex_lock(&mutex);
    stage.name = name;
    stage.done = 0;
    stage.total = total;
    pthread_mutex_unlock(&mutex);
}

void report_progress(uint64_t units)
{
    if (current.progress == NULL)
        return;
    pthread_mutex_lock(&mutex);
    stage.done += units;
    if (stage.name != NULL)
        current.progress(stage.name, stage.done, stage.total);
    pthread_mutex_unlock(&mutex);
}
