#include "bptree/csv/source.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"
#include "bptree/csv/line_kind.h"

enum {
    BLOCK_BYTES = 128 << 10,
    /* A line that is still too short to be refused, with its mark and its line end. */
    MOST_KEPT_BYTES = SOURCE_LONGEST_LINE + sizeof BYTE_ORDER_MARK "\r\n"
};

/* Moves the unread text to new storage, which has `room` for text. */
static void make_room(struct source *source, size_t room)
{
    const size_t kept = span_length(source->unread);
    char *storage = memory_bulk(DECIMAL_PADDING + room + DECIMAL_PADDING, 1);
    char *text = storage + DECIMAL_PADDING;
    memset(storage, 0, DECIMAL_PADDING);
    memcpy(text, source->unread.begin, kept);
    memory_release(source->storage);
    source->storage = storage;
    source->unread = (struct span){text, text + kept};
}

/* Blocks are always filled, so a pipe gives the same ones as a file. */
static bool read_block(struct source *source, size_t bytes, struct error *error)
{
    const size_t kept = span_length(source->unread);
    char *text = memmove(source->storage + DECIMAL_PADDING, source->unread.begin, kept);
    size_t length = 0;
    if (!text_file_read(&source->input, bytes, text + kept, &length, error))
        return false;
    memset(text + kept + length, 0, DECIMAL_PADDING);
    source->unread = (struct span){text, text + kept + length};
    return true;
}

bool source_open(struct source *source, const char *name, struct error *error)
{
    *source = (struct source){.unread = span_of(""), .line = 1};
    if (!text_file_open(&source->input, name, error))
        return false;
    /* A small file gets small storage. Asking for more than its size shows whether it has grown. */
    if (source->input.size > 0 && source->input.size < BLOCK_BYTES) {
        const size_t bytes = (size_t)source->input.size / 2 * 2 + 2;
        make_room(source, text_file_room(bytes));
        if (!read_block(source, bytes, error))
            return false;
    }
    if (!source->input.is_at_end)
        make_room(source, MOST_KEPT_BYTES + text_file_room(BLOCK_BYTES));
    return true;
}

void source_close(struct source *source)
{
    memory_release(source->storage);
    source->storage = NULL;
    file_close(&source->input.file);
}

bool source_peek(struct source *source, char delimiter, struct record *record, bool *found,
                 struct error *error)
{
    for (;;) {
        const size_t length = span_length(source->unread);
        const bool is_all = source->input.is_at_end || length > MOST_KEPT_BYTES;
        *found = length > 0 && record_find(source->unread, is_all, delimiter, record);
        if (*found || source->input.is_at_end)
            break;
        if (!read_block(source, BLOCK_BYTES, error))
            return false;
    }
    if (!*found || span_length(record->text) <= SOURCE_LONGEST_LINE)
        return true;
    if (line_is_binary(record->text, delimiter) || line_is_markup(record->text))
        return refuse_other_format(source_here(source), record->text, error);
    return error_set(error, ERROR_INPUT, source_here(source),
                     "the line %s is longer than 1 MiB; write one row a line",
                     quote_span(record->text).text);
}

bool refuse_other_format(struct location where, struct span line, struct error *error)
{
    return error_set(error, ERROR_INPUT, where,
                     "%s is not CSV text; save the rows as CSV, all in UTF-8",
                     quote_span(line).text);
}
