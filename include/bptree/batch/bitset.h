/*
 * A set of numbers, one bit each, that quickly finds the nearest member on either side. A second
 * layer has one bit for every 64 bits of the first, set if any of them is. More layers follow.
 */
#ifndef BPTREE_BATCH_BITSET_H
#define BPTREE_BATCH_BITSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/memory.h"

enum {
    BITSET_LAYERS = 7,
    WORD_BITS = 64
};

struct bitset {
    uint64_t *layers[BITSET_LAYERS]; /* a word of zeros lies before the first layer */
};

/* For numbers up to and including `last`. The set takes so many bytes of the arena. */
size_t bitset_bytes(size_t last);
void bitset_init(struct bitset *set, struct arena *arena, size_t last, bool full);

/* The nearest member on that side of a word of the first layer. The set has one there. */
size_t bitset_far_before(const struct bitset *set, size_t word);
size_t bitset_far_after(const struct bitset *set, size_t word);

/* How many bits the number needs. */
static inline uint32_t bit_length(uint64_t number)
{
    return number == 0 ? 0 : WORD_BITS - (uint32_t)__builtin_clzll(number);
}

static inline uint64_t bit_of(size_t number)
{
    return UINT64_C(1) << number % WORD_BITS;
}

static inline uint64_t *bitset_word(const struct bitset *set, size_t number)
{
    return &set->layers[0][number / WORD_BITS];
}

static inline bool bitset_has(const struct bitset *set, size_t number)
{
    return (*bitset_word(set, number) & bit_of(number)) != 0;
}

static inline void bitset_add(struct bitset *set, size_t number)
{
    for (uint32_t layer = 0; layer < BITSET_LAYERS; layer++, number /= WORD_BITS) {
        uint64_t *word = &set->layers[layer][number / WORD_BITS];
        const bool was_empty = *word == 0;
        *word |= bit_of(number);
        if (!was_empty)
            return;
    }
}

static inline void bitset_remove(struct bitset *set, size_t number)
{
    for (uint32_t layer = 0; layer < BITSET_LAYERS; layer++, number /= WORD_BITS) {
        uint64_t *word = &set->layers[layer][number / WORD_BITS];
        *word &= ~bit_of(number);
        if (*word != 0)
            return;
    }
}

/* The 64 numbers that end with `number`, which is the highest bit. */
static inline uint64_t bitset_up_to(const struct bitset *set, size_t number)
{
    const uint64_t *word = bitset_word(set, number);
    return word[0] << (WORD_BITS - 1 - number % WORD_BITS) | word[-1] >> 1 >> number % WORD_BITS;
}

/* The greatest member at or below `number`. */
static inline size_t bitset_at_or_before(const struct bitset *set, size_t number)
{
    const uint64_t lower = *bitset_word(set, number) << (WORD_BITS - 1 - number % WORD_BITS);
    return lower != 0 ? number - (size_t)__builtin_clzll(lower)
                      : bitset_far_before(set, number / WORD_BITS);
}

/* The least member at or above `number`. */
static inline size_t bitset_at_or_after(const struct bitset *set, size_t number)
{
    const uint64_t higher = *bitset_word(set, number) >> number % WORD_BITS;
    return higher != 0 ? number + (size_t)__builtin_ctzll(higher)
                       : bitset_far_after(set, number / WORD_BITS);
}

#endif
