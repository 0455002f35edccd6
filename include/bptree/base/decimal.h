/*
 * Converts between integers and decimal text. Loading and saving an index spend most of their time
 * on this, so the common cases are inline. Eight digits are converted at once: each sits in one
 * byte of a 64-bit word, with the first digit in the lowest byte.
 */
#ifndef BPTREE_BASE_DECIMAL_H
#define BPTREE_BASE_DECIMAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    DECIMAL_MAX_BYTES = 20, /* of a printed number; printing may touch this many whatever it is */
    DECIMAL_PADDING = 32    /* readable bytes that scanning needs after the text */
};

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))
#define TEN_TO_THE_8 UINT64_C(100000000)

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* A whole string: an optional sign, then digits. Needs no padding. */
bool decimal_parse(const char *text, int64_t *number);

/* Appends a digit to `magnitude`; false if the result would pass 2^63. */
bool decimal_push_digit(uint64_t *magnitude, char digit);

/* False if the result does not fit. */
bool decimal_apply_sign(uint64_t magnitude, bool negative, int64_t *number);

const char *decimal_scan_long(const char *text, int64_t *number);
char *decimal_print_long(char *text, int64_t number);

static inline uint64_t little_endian(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

/* Eight bytes of text, with each digit turned into its value. */
static inline uint64_t digits_load(const char *text)
{
    uint64_t word = 0;
    memcpy(&word, text, sizeof word);
    return little_endian(word) ^ EACH_BYTE('0');
}

/* How many digits the word starts with, 0 to 8. */
static inline size_t digits_count(uint64_t word)
{
    const uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
    /* A flag moves to bit 0 of its byte, and bit 63 stands in for a ninth byte. */
    return ((size_t)__builtin_ctzll(others >> 7 | UINT64_C(1) << 63) + 1) / 8;
}

/* The number that the word's first `count` digits spell; `count` is 1 to 8. */
static inline uint64_t digits_value(uint64_t word, size_t count)
{
    word <<= 64 - 8 * count;
    word = (word * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return (word * (UINT64_C(10000) << 32 | 1)) >> 32;
}

extern const uint32_t powers_of_ten[9];

/* The four digits of each number below 10,000, leading zeros included. */
extern const uint32_t four_digits[10000];

/* The eight digits of a number below 10^8, likewise. */
static inline uint64_t digits_of(uint64_t number)
{
    const uint32_t high = (uint32_t)number / 10000;
    return four_digits[high] | (uint64_t)four_digits[(uint32_t)number - high * 10000] << 32;
}

static inline void digits_store(char *text, uint64_t word)
{
    word = little_endian(word | EACH_BYTE('0'));
    memcpy(text, &word, sizeof word);
}

/*
 * Reads an optional '-' and digits from padded text that ends in a non-digit. Returns where the
 * number ends, or NULL if there is none or it does not fit.
 */
static inline const char *decimal_scan(const char *text, int64_t *number)
{
    const uint64_t word = digits_load(text);
    const size_t count = digits_count(word);
    if (count == 0)
        return decimal_scan_long(text, number);
    const uint64_t value = digits_value(word, count);
    if (__builtin_expect(!is_digit(text[count]), 1)) {
        *number = (int64_t)value;
        return text + count;
    }
    const uint64_t second = digits_load(text + 8);
    const size_t more = digits_count(second);
    if (is_digit(text[8 + more]))
        return decimal_scan_long(text, number);
    *number = (int64_t)(value * powers_of_ten[more] + digits_value(second, more));
    return text + 8 + more;
}

/* Prints a number below 10^8. */
static inline char *decimal_print_short(char *text, uint64_t number)
{
    const uint64_t word = digits_of(number);
    const size_t zeros = (size_t)__builtin_ctzll(word | UINT64_C(1) << 56) / 8;
    digits_store(text, word >> 8 * zeros);
    return text + 8 - zeros;
}

/* Returns where the number ends. Writes no terminator. */
static inline char *decimal_print(char *text, int64_t number)
{
    if ((uint64_t)number >= TEN_TO_THE_8)
        return decimal_print_long(text, number);
    return decimal_print_short(text, (uint64_t)number);
}

#endif
