/*
 * Reads one number after another from text, for rows and for index lines alike. It gives the same
 * results as decimal_scan, which it simply calls on a processor without SSE2.
 *
 * With SSE2, it finds the digits among the next 64 bytes at once, so it knows where several numbers
 * end before it has converted any. The processor can then work on them all at the same time.
 */
#ifndef BPTREE_BASE_DECIMAL_SCANNER_H
#define BPTREE_BASE_DECIMAL_SCANNER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/assertions.h"
#include "bptree/base/decimal.h"

/* A scanner is fast only while it stays in registers, so it must never be passed in a real call. */
#define SCANNER_INLINE __attribute__((always_inline)) static inline

struct scanner {
    const char *at;
    uint64_t non_digits; /* bit i is set if at[i] is known to be no digit */
};

/* DECIMAL_PADDING bytes must be readable before the text, and after the non-digit that ends it. */
SCANNER_INLINE struct scanner scanner_at(const char *text)
{
    return (struct scanner){.at = text};
}

SCANNER_INLINE void scanner_pass(struct scanner *scanner, size_t bytes)
{
    debug_assert(bytes < 64 && "a longer shift is undefined");
    scanner->at += bytes;
    scanner->non_digits >>= bytes;
}

/* Passes the next byte if it is `mark`. */
SCANNER_INLINE bool scanner_take_mark(struct scanner *scanner, char mark)
{
    if (__builtin_expect(*scanner->at != mark, 0))
        return false;
    scanner_pass(scanner, 1);
    return true;
}

/* The same as scanner_take_number, on any processor. */
SCANNER_INLINE bool scanner_take_plainly(struct scanner *scanner, int64_t *number)
{
    const char *end = decimal_scan(scanner->at, number);
    if (end == NULL)
        return false;
    *scanner = scanner_at(end);
    return true;
}

#ifdef __SSE2__

#include <emmintrin.h>

enum {
    VECTOR_DIGITS = 16
};

SCANNER_INLINE __m128i load_vector(const void *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* A bit for each of 16 bytes. The digits become 0 to 9, and the sum takes all others past 127. */
SCANNER_INLINE uint64_t find_non_digits(const char *text)
{
    const __m128i values = _mm_xor_si128(load_vector(text), _mm_set1_epi8('0'));
    return (uint32_t)_mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(128 - 10)));
}

/* How many digits come next; or 0, if there are 64 or more. */
SCANNER_INLINE size_t scanner_count_digits(struct scanner *scanner)
{
    if (__builtin_expect(scanner->non_digits == 0, 0)) {
        const char *at = scanner->at;
        scanner->non_digits = find_non_digits(at) | find_non_digits(at + 16) << 16 |
                              find_non_digits(at + 32) << 32 | find_non_digits(at + 48) << 48;
        if (scanner->non_digits == 0)
            return 0;
    }
    return (size_t)__builtin_ctzll(scanner->non_digits);
}

/* The number in the `count` digits before `end`, at most 16. Each step joins neighbouring groups.
 */
SCANNER_INLINE uint64_t value_before(const char *end, size_t count)
{
    static const uint8_t masks[2 * VECTOR_DIGITS] = {
        [VECTOR_DIGITS] = 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15, 15};
    const __m128i ones =
        _mm_and_si128(load_vector(end - VECTOR_DIGITS), load_vector(masks + count));
    __m128i ten_and_one = _mm_set1_epi16(10 << 8 | 1);
    __asm__("" : "+x"(ten_and_one)); /* hides the value, or gcc multiplies by slower shifts */
    const __m128i twos = _mm_srli_epi16(_mm_mullo_epi16(ones, ten_and_one), 8);
    const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
    const __m128i eights =
        _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
    uint64_t halves = 0;
    _mm_storel_epi64((__m128i *)&halves, eights);
    return (halves & UINT32_MAX) * TEN_TO_THE_8 + (halves >> 32);
}

SCANNER_INLINE uint64_t scanner_take_digits(struct scanner *scanner, size_t count)
{
    debug_assert(count <= DECIMAL_MAX_DIGITS && "more digits could overflow");
    const char *first = scanner->at;
    scanner_pass(scanner, count);
    if (count <= VECTOR_DIGITS)
        return value_before(scanner->at, count);
    const uint64_t leading = digits_value(digits_load(first), count - VECTOR_DIGITS);
    return leading * TEN_TO_THE_16 + value_before(scanner->at, VECTOR_DIGITS);
}

/* Takes an optional '-' and digits. After a failure, the scanner is of no more use. */
SCANNER_INLINE bool scanner_take_number(struct scanner *scanner, int64_t *number)
{
    size_t count = scanner_count_digits(scanner);
    /* Most numbers have no sign, and are too short to need a check of their range. */
    if (__builtin_expect(count > 0 && count <= VECTOR_DIGITS, 1)) {
        *number = (int64_t)scanner_take_digits(scanner, count);
        return true;
    }
    struct scanner start = *scanner;
    const bool negative = count == 0 && scanner_take_mark(scanner, '-');
    if (negative)
        count = scanner_count_digits(scanner);
    if (count > 0 && count <= DECIMAL_MAX_DIGITS)
        return decimal_apply_sign(scanner_take_digits(scanner, count), negative, number);
    /* A longer number may still fit, if it starts with zeros. */
    *scanner = start;
    return scanner_take_plainly(scanner, number);
}

#else

SCANNER_INLINE bool scanner_take_number(struct scanner *scanner, int64_t *number)
{
    return scanner_take_plainly(scanner, number);
}

#endif

#endif
