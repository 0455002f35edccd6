#include "bptree/view/keys.h"

#include <string.h>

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

const char *key_word(const struct key_name *names, int64_t key, char digits[DECIMAL_MAX_BYTES + 1])
{
    if (names != NULL)
        return names[key].word;
    *decimal_print(digits, key) = '\0';
    return digits;
}

void keys_add_bracketed(struct buffer *text, const struct key_name *names, const int64_t *keys,
                        size_t count)
{
    buffer_add_text(text, "[");
    if (names == NULL)
        buffer_add_numbers(text, keys, count, " ");
    for (size_t i = 0; names != NULL && i < count; i++) {
        buffer_add_text(text, i > 0 ? " " : "");
        buffer_add_text(text, names[keys[i]].word);
    }
    buffer_add_text(text, "]");
}

static size_t columns_of_character(uint32_t code)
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
    for (size_t at = 0; at < count;) {
        uint32_t code = (unsigned char)bytes[at++];
        if (code >= 0xC0)
            code &= code >= 0xE0 ? 0x0F : 0x1F;
        while (at < count && (bytes[at] & 0xC0) == 0x80)
            code = code << 6 | ((unsigned char)bytes[at++] & 0x3FU);
        columns += columns_of_character(code);
    }
    return columns;
}

size_t text_columns(const char *text)
{
    return columns_of(text, strlen(text));
}
