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

#include "bptree/base/assertions.h"

enum {
    DECIMAL_MAX_DIGITS = 19, /* of a 64-bit number */
    DECIMAL_MAX_BYTES = 20,  /* of a printed number; even a short one needs this much room */
    DECIMAL_PADDING = 64     /* readable bytes that scanning needs beside the text */
};

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))
#define TEN_TO_THE_8 UINT64_C(100000000)
#define TEN_TO_THE_16 (TEN_TO_THE_8 * TEN_TO_THE_8)

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

/* A whole string: an optional sign, then digits. Needs no padding. */
bool decimal_parse(const char *text, int64_t *number);

/* Appends a digit to `magnitude`; false if the result would pass 2^63. */
bool decimal_push_digit(uint64_t *magnitude, char digit);

/* False if the result does not fit. */
static inline bool decimal_apply_sign(uint64_t magnitude, bool negative, int64_t *number)
{
    if (magnitude > (uint64_t)INT64_MAX + negative)
        return false;
    *number = (int64_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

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
    /* The sum sets the top bit of each byte that is 10 or more. */
    const uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
    /* Each such bit moves to bit 0 of its byte. If there is none, bit 63 gives the result 8. */
    return ((size_t)__builtin_ctzll(others >> 7 | UINT64_C(1) << 63) + 1) / 8;
}

/* The number that the word's first `count` digits spell. */
static inline uint64_t digits_value(uint64_t word, size_t count)
{
    debug_assert(count >= 1 && count <= 8 && "a word holds up to eight digits");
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
    debug_assert(number < TEN_TO_THE_8 && "the table has four digits for each half");
    const uint32_t high = (uint32_t)number / 10000;
    return four_digits[high] | (uint64_t)four_digits[(uint32_t)number - high * 10000] << 32;
}

static inline void digits_store(char *text, uint64_t word)
{
    word = little_endian(word | EACH_BYTE('0'));
    memcpy(text, &word, sizeof word);
}

/*
 * Reads an optional '-' and digits from text that ends in a non-digit, with padding after it.
 * Returns where the number ends, or NULL if there is none or it does not fit. For many numbers in a
 * row, decimal_scanner.h is faster.
 */
static inline const char *decimal_scan(const char *text, int64_t *number)
{
    bool negative = false;
    if (__builtin_expect(!is_digit(*text), 0)) {
        if (text[0] != '-' || !is_digit(text[1]))
            return NULL;
        negative = true;
        text++;
    }
    uint64_t word = digits_load(text);
    size_t count = digits_count(word);
    uint64_t magnitude = digits_value(word, count);
    for (text += count; __builtin_expect(is_digit(*text), 0); text += count) {
        word = digits_load(text);
        count = digits_count(word);
        if (__builtin_mul_overflow(magnitude, powers_of_ten[count], &magnitude) ||
            __builtin_add_overflow(magnitude, digits_value(word, count), &magnitude))
            return NULL;
    }
    return decimal_apply_sign(magnitude, negative, number) ? text : NULL;
}

/* Prints the first `count` digits of the word without their leading zeros, but at least one. */
static inline char *print_leading_digits(char *text, uint64_t word, size_t count)
{
    const size_t zeros = (size_t)__builtin_ctzll(word | UINT64_C(1) << 8 * (count - 1)) / 8;
    digits_store(text, word >> 8 * zeros);
    return text + count - zeros;
}

static inline char *print_eight_digits(char *text, uint64_t number)
{
    digits_store(text, digits_of(number));
    return text + 8;
}

/* Returns where the number ends. Writes no terminator. */
__attribute__((always_inline)) static inline char *decimal_print(char *text, int64_t number)
{
    uint64_t magnitude = (uint64_t)number;
    if (magnitude < TEN_TO_THE_8)
        return print_leading_digits(text, digits_of(magnitude), 8);
    if (number < 0) {
        *text++ = '-';
        magnitude = 0 - magnitude;
        if (magnitude < TEN_TO_THE_8)
            return print_leading_digits(text, digits_of(magnitude), 8);
    }

    const uint64_t high = magnitude / TEN_TO_THE_8;
    if (high < 10000) {
        text = print_leading_digits(text, four_digits[high], 4);
    } else if (high < TEN_TO_THE_8) {
        text = print_leading_digits(text, digits_of(high), 8);
    } else {
        const uint64_t highest = magnitude / TEN_TO_THE_16;
        text = print_leading_digits(text, four_digits[highest], 4);
        text = print_eight_digits(text, high - highest * TEN_TO_THE_8);
    }
    return print_eight_digits(text, magnitude - high * TEN_TO_THE_8);
}

#endif
