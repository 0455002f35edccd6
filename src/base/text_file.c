#include "bptree/base/text_file.h"

#include <string.h>

#include "bptree/base/assertions.h"

enum {
    BLOCK_BYTES = 64 << 10
};

bool text_file_open(struct text_file *input, const char *name, struct error *error)
{
    *input = (struct text_file){.encoding = ENCODING_BYTES};
    return file_open_input(&input->file, name, &input->size, error);
}

static bool read_bytes(struct text_file *input, char *bytes, size_t wanted, size_t *count,
                       struct error *error)
{
    if (!file_read(input->file, bytes, wanted, count, error))
        return false;
    if (input->bytes_read == 0)
        input->encoding = encoding_of(bytes, *count);
    input->bytes_read += *count;
    input->is_at_end = *count < wanted;
    return true;
}

bool text_file_read(struct text_file *input, size_t bytes, char *text, size_t *length,
                    struct error *error)
{
    assert(bytes > 0 && bytes % 2 == 0 && "a block must hold whole units of UTF-16");
    size_t count = 0;
    size_t more = 0;
    if (!read_bytes(input, text, bytes, &count, error))
        return false;
    *length = count;
    if (input->encoding == ENCODING_BYTES)
        return true;

    const bool is_cut = !input->is_at_end && utf16_starts_pair(input->encoding, text + count - 2);
    if (is_cut && !read_bytes(input, text + count, 2, &more, error))
        return false;
    count += more;
    if (count % 2 != 0)
        return error_set(error, ERROR_INPUT, IN_FILE(input->file.name),
                         "is UTF-16 that ends in the middle of a character; save it as plain text "
                         "in UTF-8");
    char *units = memcpy(text + count / 2 * 3, text, count);
    *length = utf16_to_utf8(input->encoding, units, count, text);
    return true;
}

static bool read_to_end(struct text_file *input, size_t most_mib, struct buffer *text,
                        struct error *error)
{
    const struct location where = IN_FILE(input->file.name);
    const size_t start = text->length;
    while (!input->is_at_end) {
        char *block = buffer_reserve(text, text_file_room(BLOCK_BYTES));
        size_t length = 0;
        if (!text_file_read(input, BLOCK_BYTES, block, &length, error))
            return false;
        if (memchr(block, '\0', length) != NULL)
            return error_set(error, ERROR_INPUT, where,
                             "is binary data, UTF-32, or UTF-16 that lacks a byte-order mark; save "
                             "it as plain text in UTF-8");
        buffer_commit(text, block + length);
        if (text->length - start > most_mib << 20)
            return error_set(error, ERROR_INPUT, where, "is too long: at most %zu MiB is read",
                             most_mib);
    }
    return true;
}

bool text_file_read_all(const char *name, size_t most_mib, struct buffer *text, struct error *error)
{
    struct text_file input;
    const bool done =
        text_file_open(&input, name, error) && read_to_end(&input, most_mib, text, error);
    file_close(&input.file);
    return done;
}
