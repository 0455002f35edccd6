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

/* The length of the printable UTF-8 character at `bytes`, or 0 if there is none. */
static size_t printable_length(const unsigned char *bytes, size_t count)
{
    const unsigned char lead = bytes[0];
    if (lead < 0x80)
        return lead >= ' ' && lead != 0x7F ? 1 : 0;
    const size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || length > count)
        return 0;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    }
    const bool control_or_overlong = (lead == 0xC2 || lead == 0xE0) && bytes[1] < 0xA0;
    return control_or_overlong ? 0 : length;
}

struct quote quote_bytes(const char *bytes, size_t count)
{
    const unsigned char *source = (const unsigned char *)bytes;
    struct quote quote = {"'"};
    size_t used = 1;
    size_t taken = 0;
    while (taken < count && taken < QUOTE_SHOWN_BYTES) {
        const size_t length = printable_length(source + taken, count - taken);
        if (length == 0) {
            used += (size_t)snprintf(quote.text + used, sizeof "\\xFF", "\\x%02X", source[taken++]);
            continue;
        }
        memcpy(quote.text + used, source + taken, length);
        used += length;
        taken += length;
    }
    (void)snprintf(quote.text + used, sizeof quote.text - used, "%s'", taken < count ? "..." : "");
    return quote;
}

struct quote quote_text(const char *text)
{
    return quote_bytes(text, strlen(text));
}
