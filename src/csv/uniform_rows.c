/*
 * Reads lines that differ from the line above only in their digits. One SSE2 comparison finds the
 * ends of four numbers, so the processor can convert them at the same time.
 */
#include "bptree/csv/row_reader.h"

#ifdef __SSE2__

#include <emmintrin.h>

#include "bptree/base/decimal.h"

enum {
    MOST_DIGITS = 8,
    LONGEST_GAP = 4,
    STEP_NUMBERS = 4,
    STEP_BYTES = STEP_NUMBERS * (MOST_DIGITS + LONGEST_GAP)
};

/* The bytes from the last digit of one number to the first digit of the next. */
struct gap {
    uint32_t bytes;
    uint32_t mask;
    size_t length;
};

struct pattern {
    size_t lead; /* 1 if a quote opens the line */
    size_t numbers;
    struct gap gaps[2]; /* after the even numbers of a step, and after the odd ones */
};

static bool add_to_gap(struct gap *gap, char byte)
{
    if (gap->length == LONGEST_GAP || byte == '-')
        return false;
    gap->bytes |= (uint32_t)(unsigned char)byte << 8 * gap->length;
    gap->mask |= UINT32_C(0xFF) << 8 * gap->length++;
    return true;
}

/* A line that ends in a bare CR makes no pattern, since the next one might have an LF after it. */
static bool learn(struct span model, struct pattern *pattern)
{
    *pattern = (struct pattern){.lead = span_take(&model, "\"")};
    for (; span_take_digits(&model) > 0; pattern->numbers++) {
        for (; model.begin < model.end && !is_digit(*model.begin); model.begin++) {
            if (!add_to_gap(&pattern->gaps[pattern->numbers], *model.begin))
                return false;
        }
    }
    if (pattern->numbers == 0 || model.end[-1] != '\n')
        return false;
    struct gap *last = &pattern->gaps[pattern->numbers - 1];
    if (pattern->lead > 0 && !add_to_gap(last, '"'))
        return false;
    pattern->gaps[1] = *last;
    return true;
}

static inline uint64_t digit_bits(const char *text)
{
    const __m128i bytes = _mm_loadu_si128((const __m128i *)text);
    /* The sum moves the digits to the ten least signed bytes. */
    const __m128i moved = _mm_add_epi8(bytes, _mm_set1_epi8(0x80 - '0'));
    return (uint64_t)_mm_movemask_epi8(_mm_cmplt_epi8(moved, _mm_set1_epi8(-128 + 10)));
}

struct cursor {
    const char *at;
    uint64_t stops; /* a bit for each byte from `at` on that is no digit */
};

/* Passes a number and its gap. Its digits end up in the high bytes of `*digits`. */
static inline bool take_number(struct cursor *cursor, struct gap gap, __m128i *digits)
{
    const size_t count = (size_t)__builtin_ctzll(cursor->stops);
    uint32_t after = 0;
    uint64_t word = 0;
    if (count - 1 >= MOST_DIGITS)
        return false;
    memcpy(&after, cursor->at + count, sizeof after);
    memcpy(&word, cursor->at, sizeof word);
    word <<= 64 - 8 * count;
    *digits = _mm_set_epi64x(0, (long long)word);
    cursor->at += count + gap.length;
    cursor->stops >>= count + gap.length;
    return (after & gap.mask) == gap.bytes;
}

/* Turns the digits of two numbers into four values, of four digits each. */
static inline __m128i join_digits(__m128i first, __m128i second)
{
    const __m128i ones = _mm_and_si128(_mm_unpacklo_epi64(first, second), _mm_set1_epi8(0x0F));
    const __m128i twos = _mm_srli_epi16(_mm_mullo_epi16(ones, _mm_set1_epi16(10 << 8 | 1)), 8);
    return _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
}

/* Passes four numbers, and gives them as 32-bit lanes. */
static inline bool take_step(const char **at, const struct pattern *pattern, __m128i *numbers)
{
    const uint64_t digits =
        digit_bits(*at) | digit_bits(*at + 16) << 16 | digit_bits(*at + 32) << 32;
    struct cursor cursor = {*at, ~digits};
    __m128i words[STEP_NUMBERS];
    if (!take_number(&cursor, pattern->gaps[0], &words[0]) ||
        !take_number(&cursor, pattern->gaps[1], &words[1]) ||
        !take_number(&cursor, pattern->gaps[0], &words[2]) ||
        !take_number(&cursor, pattern->gaps[1], &words[3]))
        return false;
    const __m128i fours =
        _mm_packs_epi32(join_digits(words[0], words[1]), join_digits(words[2], words[3]));
    *numbers = _mm_madd_epi16(fours, _mm_set1_epi32(1 << 16 | 10000));
    *at = cursor.at;
    return true;
}

/* `wide` has two 64-bit numbers: a pair, or two keys. */
static inline struct pair *store_rows(struct pair *rows, __m128i wide, size_t numbers_in_row)
{
    if (numbers_in_row == 2) {
        _mm_storeu_si128((__m128i *)rows, wide);
        return rows + 1;
    }
    _mm_storeu_si128((__m128i *)rows, _mm_move_epi64(wide));
    _mm_storeu_si128((__m128i *)(rows + 1), _mm_srli_si128(wide, 8));
    return rows + 2;
}

size_t uniform_rows_take(struct span *text, struct span model, struct pair *rows, size_t most)
{
    struct pattern learned;
    if (most < STEP_NUMBERS || span_length(*text) <= STEP_BYTES || !learn(model, &learned))
        return 0;
    const struct pattern pattern = learned; /* a copy, which no store to a row can seem to change */
    if (pattern.lead > 0 && *text->begin != '"')
        return 0;
    const char *at = text->begin + pattern.lead;
    const char *last_step = text->end - STEP_BYTES;
    const struct pair *last_room = rows + most - STEP_NUMBERS;
    struct pair *row = rows;
    for (__m128i four; at <= last_step && row <= last_room && take_step(&at, &pattern, &four);) {
        row = store_rows(row, _mm_unpacklo_epi32(four, _mm_setzero_si128()), pattern.numbers);
        row = store_rows(row, _mm_unpackhi_epi32(four, _mm_setzero_si128()), pattern.numbers);
    }
    text->begin = at - pattern.lead;
    return (size_t)(row - rows);
}

#else

size_t uniform_rows_take(struct span *text, struct span model, struct pair *rows, size_t most)
{
    (void)text;
    (void)model;
    (void)rows;
    (void)most;
    return 0;
}

#endif
