#include "bptree/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"

enum {
    FULL_BYTES = 64 << 10
};

char *buffer_grow(struct buffer *buffer, size_t count)
{
    buffer->bytes = memory_grow(buffer->bytes, &buffer->capacity, buffer->length + count, 1);
    return buffer->bytes + buffer->length;
}

void buffer_release(struct buffer *buffer)
{
    memory_release(buffer->bytes);
    *buffer = (struct buffer){0};
}

void buffer_add(struct buffer *buffer, const char *bytes, size_t count)
{
    if (count == 0)
        return;
    memcpy(buffer_reserve(buffer, count), bytes, count);
    buffer->length += count;
}

void buffer_add_buffer(struct buffer *buffer, const struct buffer *more)
{
    buffer_add(buffer, more->bytes, more->length);
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t count = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *end = buffer_reserve(buffer, count + 1);
    va_start(arguments, format);
    (void)vsnprintf(end, count + 1, format, arguments);
    va_end(arguments);
    buffer->length += count;
}

void buffer_add_numbers(struct buffer *buffer, const int64_t *numbers, size_t count,
                        const char *separator)
{
    char *end = buffer_reserve(buffer, count * (DECIMAL_MAX_BYTES + strlen(separator)) + 1);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            end = text_copy(end, separator);
        end = decimal_print(end, numbers[i]);
    }
    buffer_commit(buffer, end);
}

bool buffer_flush(struct buffer *buffer, struct file file, struct error *error)
{
    const size_t length = buffer->length;
    buffer->length = 0;
    return file_write(file, buffer->bytes, length, error);
}

bool buffer_flush_if_full(struct buffer *buffer, struct file file, struct error *error)
{
    return buffer->length < FULL_BYTES || buffer_flush(buffer, file, error);
}
