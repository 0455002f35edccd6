#include "bptree/csv/source.h"

#include <string.h>

#include "bptree/base/decimal.h"
#include "bptree/base/memory.h"

enum {
    BLOCK_BYTES = 128 << 10,
    /* Two bytes of UTF-16 become three of UTF-8 at most. Raw blocks wait after the text. */
    TEXT_BYTES = SOURCE_LONGEST_LINE + 2 * BLOCK_BYTES,
    REPLACEMENT_CHARACTER = 0xFFFD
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

static bool starts_with(const char *bytes, size_t count, const char *signature, size_t length)
{
    return count >= length && memcmp(bytes, signature, length) == 0;
}

static bool identify(struct source *source, const char *bytes, size_t count, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(foreign_formats); i++) {
        const struct foreign_format *format = &foreign_formats[i];
        if (starts_with(bytes, count, format->signature, format->length))
            return error_set(error, ERROR_INPUT, IN_FILE(source->file.name),
                             "is %s, not CSV text that bptree can read; %s", format->name,
                             format->advice);
    }
    if (starts_with(bytes, count, SIGNATURE("\xFF\xFE")))
        source->encoding = ENCODING_UTF16_LITTLE;
    if (starts_with(bytes, count, SIGNATURE("\xFE\xFF")))
        source->encoding = ENCODING_UTF16_BIG;
    return true;
}

static char *put_utf8(char *text, uint32_t unit)
{
    /* No number or separator needs a surrogate pair, so those are not put together. */
    if (unit >= 0xD800 && unit <= 0xDFFF)
        unit = REPLACEMENT_CHARACTER;
    if (unit < 0x80) {
        *text++ = (char)unit;
        return text;
    }
    if (unit < 0x800) {
        *text++ = (char)(0xC0 | unit >> 6);
    } else {
        *text++ = (char)(0xE0 | unit >> 12);
        *text++ = (char)(0x80 | (unit >> 6 & 0x3F));
    }
    *text++ = (char)(0x80 | (unit & 0x3F));
    return text;
}

/* Turns the `*count` bytes of UTF-16 at `text` into UTF-8, and updates the count. */
static bool decode_block(const struct source *source, char *text, size_t *count,
                         struct error *error)
{
    unsigned char *raw = (unsigned char *)source->storage + TEXT_BYTES;
    const size_t high = source->encoding == ENCODING_UTF16_LITTLE ? 1 : 0;
    if (*count % 2 != 0)
        return error_set(error, ERROR_INPUT, IN_FILE(source->file.name),
                         "is UTF-16 that ends in the middle of a character, so it may be cut off");
    memcpy(raw, text, *count);
    char *end = text;
    for (size_t i = 0; i < *count; i += 2)
        end = put_utf8(end, (uint32_t)raw[i + high] << 8 | raw[i + 1 - high]);
    *count = (size_t)(end - text);
    return true;
}

bool source_extend(struct source *source, struct error *error)
{
    const size_t kept = (size_t)(source->end - source->at);
    char *block = source->storage + kept;
    size_t count = 0;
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

bool source_start(struct source *source, struct file file, struct error *error)
{
    char *storage = memory_bulk(TEXT_BYTES + BLOCK_BYTES, 1);
    *source = (struct source){.file = file, .storage = storage, .at = storage, .end = storage};
    return storage != NULL ? source_extend(source, error) : error_no_memory(error);
}

void source_release(struct source *source)
{
    memory_release(source->storage);
    source->storage = NULL;
}
