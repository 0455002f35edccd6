/* Text that grows as it is put together for output. A zeroed buffer is empty. */
#ifndef BPTREE_BASE_BUFFER_H
#define BPTREE_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/base/file.h"
#include "bptree/base/span.h"

struct buffer {
    char *bytes;
    size_t length;
    size_t capacity;
};

char *buffer_grow(struct buffer *buffer, size_t count);
void buffer_release(struct buffer *buffer);

/* Where up to `count` >= 1 bytes may be written before buffer_commit. */
static inline char *buffer_reserve(struct buffer *buffer, size_t count)
{
    if (buffer->capacity - buffer->length < count)
        return buffer_grow(buffer, count);
    return buffer->bytes + buffer->length;
}

static inline void buffer_commit(struct buffer *buffer, const char *end)
{
    buffer->length = (size_t)(end - buffer->bytes);
}

static inline struct span span_in(const struct buffer *text)
{
    const char *bytes = text->length > 0 ? text->bytes : "";
    return (struct span){bytes, bytes + text->length};
}

/* Copies a short string into reserved room, and returns where it ends. */
static inline char *text_copy(char *end, const char *text)
{
    while (*text != '\0')
        *end++ = *text++;
    return end;
}

void buffer_add(struct buffer *buffer, const char *bytes, size_t count);
void buffer_add_buffer(struct buffer *buffer, const struct buffer *more);
void buffer_add_text(struct buffer *buffer, const char *text);
PRINTF_LIKE(2) void buffer_format(struct buffer *buffer, const char *format, ...);

/* Adds `count` numbers with `separator` between them. */
void buffer_add_numbers(struct buffer *buffer, const int64_t *numbers, size_t count,
                        const char *separator);

/* Both empty the buffer into `file`; the second only once it holds enough to be worth a call. */
bool buffer_flush(struct buffer *buffer, struct file file, struct error *error);
bool buffer_flush_if_full(struct buffer *buffer, struct file file, struct error *error);

#endif
