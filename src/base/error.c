#include "bptree/base/error.h"

#include <errno.h>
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

bool error_from_errno(struct error *error, const char *file, const char *action)
{
    const int cause = errno;
    return error_set(error, cause == EPIPE ? ERROR_CLOSED_PIPE : ERROR_SYSTEM, IN_FILE(file),
                     "cannot %s: %s", action, strerror(cause));
}

bool error_no_memory(struct error *error)
{
    return error_set(error, ERROR_MEMORY, NOWHERE, "out of memory");
}
