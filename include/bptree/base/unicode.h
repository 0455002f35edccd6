/* Decodes UTF-8 and UTF-16, and says if a character is a dash, and how wide it is. */
#ifndef BPTREE_BASE_UNICODE_H
#define BPTREE_BASE_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum encoding {
    ENCODING_BYTES, /* UTF-8, or any code page that keeps ASCII's digits */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
};

/* What the byte-order mark at the start of a text says, if it has one. */
enum encoding encoding_of(const char *bytes, size_t count);

/* Whether these two bytes are the first half of a surrogate pair. */
bool utf16_starts_pair(enum encoding encoding, const char *unit);

/*
 * Writes `count` bytes of UTF-16, an even number, as UTF-8 that is at most half as long again, and
 * returns its length. Half a surrogate pair becomes bytes that are not valid UTF-8.
 */
size_t utf16_to_utf8(enum encoding encoding, const char *bytes, size_t count, char *text);

/* Stands for a byte that is not valid UTF-8. It lies above every code point. */
#define NOT_UTF8 UINT32_C(0x110000)

/* Passes the character at `*at`, which is before `end`. For NOT_UTF8 it passes one byte. */
uint32_t utf8_take(const char **at, const char *end);

/* Writes a code point as one to four bytes, and returns their end. */
char *utf8_put(char *text, uint32_t code);

bool utf8_is_valid(const char *bytes, size_t count);

/* The ASCII that a full-width form or a minus sign stands for. Any other comes back as it is. */
uint32_t character_as_ascii(uint32_t code);

/* A hyphen or dash of print, which may be a minus sign or may mark a span or a list's item. */
bool character_is_dash(uint32_t code);

/* Widths in monospaced type, where Hangul and Chinese characters count twice and accents not. */
size_t character_columns(uint32_t code);
size_t columns_of(const char *bytes, size_t count);
size_t text_columns(const char *text);

#endif
