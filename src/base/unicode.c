#include "bptree/base/unicode.h"

#include <string.h>

#include "bptree/os/os.h"

enum {
    /* UTF-16 writes a code point past 16 bits as a high and a low surrogate, of ten bits each. */
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    FIRST_PAIRED = 0x10000,

    /* These are ASCII from ! to ~, in the same order. */
    FIRST_FULL_WIDTH = 0xFF01,
    LAST_FULL_WIDTH = 0xFF5E,

    MINUS_SIGN = 0x2212,
    LONG_VOWEL_MARK = 0x30FC, /* what the minus key types in Japanese */
    HYPHEN = 0x2010,
    EN_DASH = 0x2013
};

/* The least code point that needs so many bytes of UTF-8. */
static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, FIRST_PAIRED};

/* The characters in common use that do not take one column. */
static const struct {
    uint32_t first;
    uint32_t last;
    size_t columns;
} odd_widths[] = {
    {0x300, 0x36F, 0},     /* combining accents */
    {0x1100, 0x115F, 2},   /* the consonant that starts a Hangul syllable */
    {0x1160, 0x11FF, 0},   /* its other letters, which macOS may keep apart */
    {0x2E80, 0x3098, 2},   /* Chinese radicals and punctuation, and hiragana */
    {0x3099, 0x309A, 0},   /* kana's combining marks */
    {0x309B, 0xA4CF, 2},   /* katakana and Chinese characters */
    {0xAC00, 0xD7A3, 2},   /* Hangul syllables */
    {0xF900, 0xFAFF, 2},   /* more Chinese characters */
    {0xFE00, 0xFE0F, 0},   /* selectors of a variant */
    {0xFF01, 0xFF60, 2},   /* full-width ASCII */
    {0x1F300, 0x1FAFF, 2}, /* emoji */
    {0x20000, 0x3FFFD, 2}, /* rare Chinese characters */
};

enum encoding encoding_of(const char *bytes, size_t count)
{
    if (count >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0)
        return ENCODING_UTF16_LITTLE;
    if (count >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0)
        return ENCODING_UTF16_BIG;
    return ENCODING_BYTES;
}

static bool is_among(uint32_t code, uint32_t surrogates)
{
    return code >> SURROGATE_BITS == surrogates >> SURROGATE_BITS;
}

char *utf8_put(char *text, uint32_t code)
{
    if (code < 0x80) {
        *text = (char)code;
        return text + 1;
    }
    const size_t length =
        2 + (size_t)(code >= least_of_length[3]) + (size_t)(code >= least_of_length[4]);
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        text[i] = (char)(0x80 | (code & 0x3F));
    text[0] = (char)(0xFF00U >> length | code);
    return text + length;
}

static uint32_t unit_at(enum encoding encoding, const char *bytes)
{
    const size_t high = encoding == ENCODING_UTF16_LITTLE ? 1 : 0;
    return (uint32_t)(unsigned char)bytes[high] << 8 | (unsigned char)bytes[1 - high];
}

bool utf16_starts_pair(enum encoding encoding, const char *unit)
{
    return is_among(unit_at(encoding, unit), HIGH_SURROGATES);
}

size_t utf16_to_utf8(enum encoding encoding, const char *bytes, size_t count, char *text)
{
    char *end = text;
    for (size_t at = 0; at < count; at += 2) {
        uint32_t code = unit_at(encoding, bytes + at);
        if (code < 0x80) {
            *end++ = (char)code;
            continue;
        }
        if (is_among(code, HIGH_SURROGATES) && at + 2 < count &&
            is_among(unit_at(encoding, bytes + at + 2), LOW_SURROGATES)) {
            at += 2;
            code = FIRST_PAIRED + ((code - HIGH_SURROGATES) << SURROGATE_BITS) +
                   (unit_at(encoding, bytes + at) - LOW_SURROGATES);
        }
        end = utf8_put(end, code);
    }
    return (size_t)(end - text);
}

uint32_t utf8_take(const char **at, const char *end)
{
    const char *bytes = (*at)++;
    const unsigned char lead = (unsigned char)bytes[0];
    if (lead < 0x80)
        return lead;
    const size_t length = 2 + (size_t)(lead >= 0xE0) + (size_t)(lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF7 || length > (size_t)(end - bytes))
        return NOT_UTF8;
    uint32_t code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (code < least_of_length[length] || code >= NOT_UTF8 || is_among(code, HIGH_SURROGATES) ||
        is_among(code, LOW_SURROGATES))
        return NOT_UTF8;
    *at = bytes + length;
    return code;
}

bool utf8_is_valid(const char *bytes, size_t count)
{
    for (const char *end = bytes + count; bytes < end;) {
        if (utf8_take(&bytes, end) == NOT_UTF8)
            return false;
    }
    return true;
}

uint32_t character_as_ascii(uint32_t code)
{
    if (code >= FIRST_FULL_WIDTH && code <= LAST_FULL_WIDTH)
        return code - FIRST_FULL_WIDTH + '!';
    return code == MINUS_SIGN || code == LONG_VOWEL_MARK ? '-' : code;
}

bool character_is_dash(uint32_t code)
{
    return code >= HYPHEN && code <= EN_DASH;
}

size_t character_columns(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(odd_widths) && code >= odd_widths[i].first; i++) {
        if (code <= odd_widths[i].last)
            return odd_widths[i].columns;
    }
    return 1;
}

size_t columns_of(const char *bytes, size_t count)
{
    size_t columns = 0;
    for (const char *at = bytes; (size_t)(at - bytes) < count;)
        columns += character_columns(utf8_take(&at, bytes + count));
    return columns;
}

size_t text_columns(const char *text)
{
    return columns_of(text, strlen(text));
}
