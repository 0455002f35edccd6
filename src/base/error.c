#include "bptree/base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool error_set(struct error *error, enum error_kind kind, struct location where, const char *format,
               ...)
{
    va_list arguments;
    error->kind = kind;
    error->where = where;
    va_start(arguments, format);
    (void)vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    return false;
}

bool error_append(struct error *error, const char *format, ...)
{
    const size_t used = strlen(error->text);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->text + used, sizeof error->text - used, format, arguments);
    va_end(arguments);
    return false;
}

bool call_succeeded(os_cause cause, const char *file, const char *action, struct error *error)
{
    char words[ERROR_TEXT_BYTES];
    if (cause == 0)
        return true;
    os_describe(cause, words, sizeof words);
    return error_set(error, cause == EPIPE ? ERROR_CLOSED_PIPE : ERROR_SYSTEM, IN_FILE(file),
                     "cannot %s: %s", action, words);
}
