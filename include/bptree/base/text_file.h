/*
 * Reads a file or pipe as text. UTF-16 with a byte-order mark becomes UTF-8, and the mark stays as
 * a character. Any other bytes come as they are.
 */
#ifndef BPTREE_BASE_TEXT_FILE_H
#define BPTREE_BASE_TEXT_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/base/file.h"
#include "bptree/base/unicode.h"

struct text_file {
    struct file file;
    uint64_t size; /* in bytes, or 0 for a pipe */
    uint64_t bytes_read;
    enum encoding encoding;
    bool is_at_end;
};

/* `name` is "-" for standard input. Close `input->file` whatever the result. */
bool text_file_open(struct text_file *input, const char *name, struct error *error);

/* The room that reading `bytes` needs: for UTF-16 as it was read, and for its longer UTF-8. */
static inline size_t text_file_room(size_t bytes)
{
    return (bytes + 2) / 2 * 5;
}

/*
 * Reads the next `bytes` of the file, an even number, and writes their `*length` bytes of text. It
 * reads fewer only at the end, and two more if a character of UTF-16 needs them.
 */
bool text_file_read(struct text_file *input, size_t bytes, char *text, size_t *length,
                    struct error *error);

/* Adds a whole file to `text`. One that is longer, or is no text, is ERROR_INPUT. */
bool text_file_read_all(const char *name, size_t most_mib, struct buffer *text,
                        struct error *error);

#endif
