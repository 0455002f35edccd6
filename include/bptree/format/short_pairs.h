/*
 * Fast parsing of pairs, which is most of the work of reading a large index. With SSE2, the key and
 * the value are converted together. Each number must have no sign and at most 15 digits.
 */
#ifndef BPTREE_FORMAT_SHORT_PAIRS_H
#define BPTREE_FORMAT_SHORT_PAIRS_H

#include <stddef.h>
#include <stdint.h>

#include "bptree/base/decimal.h"

#ifdef __SSE2__

#include <emmintrin.h>

static inline __m128i load_sixteen(const void *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* A bit for each of 16 bytes that is a digit. The sum moves those to the ten least signed bytes. */
static inline uint32_t digits_among_sixteen(const char *text)
{
    const __m128i moved = _mm_add_epi8(load_sixteen(text), _mm_set1_epi8(0x80 - '0'));
    return (uint32_t)_mm_movemask_epi8(_mm_cmplt_epi8(moved, _mm_set1_epi8(-128 + 10)));
}

/* The number of `count` digits before `end`, as four values of four digits, the highest first. */
static inline __m128i fours_before(const char *end, size_t count)
{
    static const uint8_t masks[32] = {[16] = 15, 15, 15, 15, 15, 15, 15, 15,
                                      15,        15, 15, 15, 15, 15, 15, 15};
    const __m128i ones = _mm_and_si128(load_sixteen(end - 16), load_sixteen(masks + count));
    const __m128i twos = _mm_srli_epi16(_mm_mullo_epi16(ones, _mm_set1_epi16(10 << 8 | 1)), 8);
    return _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
}

static inline bool is_short_number(const char *text, size_t digits, char mark)
{
    return digits - 1 < 15 && text[digits] == mark && (text[0] != '0' || digits == 1);
}

/* Passes up to `most` short pairs, each with its space, and says how many. The text is a line's. */
__attribute__((always_inline)) static inline size_t
short_pairs_take(const char **text, int64_t *keys, int64_t *values, size_t most)
{
    const char *at = *text;
    size_t count = 0;
    for (; count < most; count++) {
        const uint64_t stops =
            ~(uint64_t)(digits_among_sixteen(at) | digits_among_sixteen(at + 16) << 16);
        const size_t comma = (size_t)__builtin_ctzll(stops);
        const size_t space = (size_t)__builtin_ctzll(stops & (stops - 1));
        const size_t value_digits = space - comma - 1;
        if (!is_short_number(at, comma, ',') || !is_short_number(at + comma + 1, value_digits, ' '))
            break;
        const __m128i fours = _mm_packs_epi32(fours_before(at + comma, comma),
                                              fours_before(at + space, value_digits));
        const __m128i eights = _mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10000));
        const __m128i both = _mm_add_epi64(_mm_mul_epu32(eights, _mm_set1_epi32(TEN_TO_THE_8)),
                                           _mm_srli_epi64(eights, 32));
        _mm_storel_epi64((__m128i *)(keys + count), both);
        _mm_storel_epi64((__m128i *)(values + count), _mm_srli_si128(both, 8));
        at += space + 1;
    }
    *text = at;
    return count;
}

#else

/* Without SSE2 none is taken, and the caller's own loop reads them all. */
#define short_pairs_take(text, keys, values, most) ((size_t)0)

#endif

#endif
