#include "bptree/csv/source.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"

enum {
    BLOCK_BYTES = 128 << 10,
    /* Two bytes of UTF-16 become three of UTF-8 at most. */
    DECODED_BLOCK_BYTES = 2 * BLOCK_BYTES
};

#define SIGNATURE(bytes) (bytes), sizeof(bytes) - 1

static const char as_csv[] = "save the sheet as CSV";
static const char unpack[] = "unpack it first, for instance into a pipe";
static const char as_utf8[] = "save it as UTF-8";
static const char export_rows[] = "export its rows as CSV";

static const struct foreign_format {
    const char *signature;
    size_t length;
    const char *name;
    const char *advice;
} foreign_formats[] = {
    {SIGNATURE("PK\x03\x04"), "a workbook or zip archive", as_csv},
    {SIGNATURE("\xD0\xCF\x11\xE0"), "an Excel workbook", as_csv},
    {SIGNATURE("\x1F\x8B"), "a gzip archive", unpack},
    {SIGNATURE("BZh91AY"), "a bzip2 archive", unpack},
    {SIGNATURE("\xFD\x37\x7A\x58\x5A"), "an xz archive", unpack},
    {SIGNATURE("\x28\xB5\x2F\xFD"), "a zstd archive", unpack},
    {SIGNATURE("7z\xBC\xAF"), "a 7z archive", unpack},
    {SIGNATURE("%PDF-"), "a PDF document", export_rows},
    {SIGNATURE("SQLite format 3"), "an SQLite database", export_rows},
    {SIGNATURE("\xAC\xED\x00"), "a serialised Java object", export_rows},
    {SIGNATURE("\xFF\xFE\x00\x00"), "UTF-32", as_utf8},
    {SIGNATURE("\x00\x00\xFE\xFF"), "UTF-32", as_utf8},
};

static bool identify(struct source *source, const char *bytes, size_t count, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(foreign_formats); i++) {
        const struct foreign_format *format = &foreign_formats[i];
        if (count >= format->length && memcmp(bytes, format->signature, format->length) == 0)
            return error_set(error, ERROR_INPUT, IN_FILE(source->file.name),
                             "is %s, not CSV text that bptree can read; %s", format->name,
                             format->advice);
    }
    source->encoding = encoding_of(bytes, count);
    return true;
}

/* Turns the `*count` bytes of UTF-16 at `text` into UTF-8, and updates the count. */
static bool decode_block(const struct source *source, char *text, size_t *count,
                         struct error *error)
{
    char *raw = source->storage + source->room;
    if (*count % 2 != 0)
        return error_set(error, ERROR_INPUT, IN_FILE(source->file.name),
                         "is UTF-16 that ends in the middle of a character, so it may be cut "
                         "off, or have UTF-8 appended");
    memcpy(raw, text, *count);
    *count = utf16_to_utf8(source->encoding, raw, *count, text);
    return true;
}

/*
 * Reads one more block. Blocks are always filled, so a pipe gives the same ones as a file. The
 * unused text moves, and must not be longer than the room was made for, but for a line end.
 */
static bool extend(struct source *source, struct error *error)
{
    const size_t kept = (size_t)(source->end - source->at);
    char *block = source->storage + kept;
    size_t count = 0;
    if (source->at != source->storage)
        memmove(source->storage, source->at, kept);
    if (!file_read(source->file, block, BLOCK_BYTES, &count, error) ||
        (source->bytes_read == 0 && !identify(source, block, count, error)))
        return false;
    source->bytes_read += count;
    source->exhausted = count < BLOCK_BYTES;
    if (source->encoding != ENCODING_BYTES && !decode_block(source, block, &count, error))
        return false;
    memset(block + count, 0, DECIMAL_PADDING);
    source->at = source->storage;
    source->end = block + count;
    return true;
}

/* Makes room to keep `bytes` of unused text, and read another block. */
static bool make_room(struct source *source, size_t bytes, struct error *error)
{
    const size_t room = bytes + DECODED_BLOCK_BYTES;
    if (room <= source->room)
        return true;
    char *storage = memory_bulk(room + BLOCK_BYTES, 1);
    if (storage == NULL)
        return error_no_memory(error);
    const size_t kept = source->storage != NULL ? (size_t)(source->end - source->at) : 0;
    if (kept > 0)
        memcpy(storage, source->at, kept + DECIMAL_PADDING);
    memory_release(source->storage);
    source->storage = storage;
    source->room = room;
    source->at = storage;
    source->end = storage + kept;
    return true;
}

bool source_open(struct source *source, const char *name, struct error *error)
{
    *source = (struct source){.line = 1};
    if (!file_open_input(&source->file, name, &source->size, error))
        return false;
    return make_room(source, SOURCE_LONGEST_LINE, error) && extend(source, error);
}

void source_close(struct source *source)
{
    memory_release(source->storage);
    source->storage = NULL;
    file_close(&source->file);
}

static struct span unread_text(const struct source *source)
{
    return (struct span){source->at, source->end};
}

bool source_look_ahead(struct source *source, size_t bytes, struct span *text, struct error *error)
{
    while (!source->exhausted && span_length(unread_text(source)) <= bytes) {
        if (!make_room(source, bytes, error) || !extend(source, error))
            return false;
    }
    *text = unread_text(source);
    return true;
}

bool source_peek(struct source *source, char delimiter, struct record *record, bool *found,
                 struct error *error)
{
    for (;;) {
        const struct span text = unread_text(source);
        const bool is_all =
            source->exhausted ||
            span_length(text) > SOURCE_LONGEST_LINE + strlen(BYTE_ORDER_MARK "\r\n");
        *found = span_length(text) > 0 && record_find(text, is_all, delimiter, record);
        if (*found || source->exhausted)
            break;
        if (!extend(source, error))
            return false;
    }
    if (!*found || span_length(record->text) <= SOURCE_LONGEST_LINE)
        return true;
    if (!source_require_text(source, delimiter, record->text, error))
        return false;
    return error_set(error, ERROR_INPUT, source_here(source), "the line %s is longer than 1 MiB",
                     quote_span(record->text).text);
}

/* ASCII in UTF-16 has a zero for every other byte. */
static bool looks_like_utf16(struct span line)
{
    if (encoding_of(line.begin, span_length(line)) != ENCODING_BYTES)
        return true;
    for (size_t i = 1; i < span_length(line); i++) {
        if ((line.begin[i] == '\0') == (line.begin[i - 1] == '\0'))
            return false;
    }
    return span_length(line) > 1;
}

/* Rows of bytes that are read as UTF-16 give no ASCII, and so no line end either. */
static bool looks_like_paired_bytes(const struct source *source, struct span line)
{
    for (const char *at = line.begin; at < line.end; at++) {
        if ((unsigned char)*at < 0x80)
            return false;
    }
    return line.end == source->end;
}

bool source_require_one_encoding(const struct source *source, struct span line, struct error *error)
{
    const bool is_utf16 = source->encoding != ENCODING_BYTES;
    const bool is_other = is_utf16 ? looks_like_paired_bytes(source, line) : looks_like_utf16(line);
    if (source->line == 1 || !is_other)
        return true;
    return error_set(error, ERROR_INPUT, source_here(source),
                     "%s looks like %s appended to %s, as >> can leave it in PowerShell; write the "
                     "whole file in one encoding",
                     quote_span(line).text, is_utf16 ? "UTF-8" : "UTF-16",
                     is_utf16 ? "UTF-16" : "UTF-8");
}

bool source_require_text(const struct source *source, char delimiter, struct span line,
                         struct error *error)
{
    for (const char *at = line.begin; at < line.end; at++) {
        if ((unsigned char)*at >= ' ' || *at == delimiter || is_one_of(*at, "\t\n\v\f\r\x1A\x1B"))
            continue;
        if (!source_require_one_encoding(source, line, error))
            return false;
        return error_set(error, ERROR_INPUT, source_here(source),
                         "%s is binary data, or UTF-16 without a byte-order mark; save the rows as "
                         "UTF-8 text",
                         quote_span(line).text);
    }
    return true;
}
