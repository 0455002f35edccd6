#include "bptree/batch/bitset.h"

#include <string.h>

size_t bitset_bytes(size_t last)
{
    size_t words = 1;
    for (uint32_t layers = BITSET_LAYERS; layers > 0; layers--, last /= WORD_BITS)
        words += last / WORD_BITS + 1;
    return words * sizeof(uint64_t);
}

void bitset_init(struct bitset *set, struct arena *arena, size_t last, bool full)
{
    uint64_t *words = arena_take(arena, bitset_bytes(last));
    *words++ = 0;
    for (uint32_t layer = 0; layer < BITSET_LAYERS; layer++, last /= WORD_BITS) {
        const size_t count = last / WORD_BITS + 1;
        set->layers[layer] = memset(words, full ? 0xFF : 0, count * sizeof *words);
        words[count - 1] &= 2 * bit_of(last) - 1;
        words += count;
    }
}

/* Both climb until a word has a bit on that side, and then follow the nearest bits down. */

size_t bitset_far_before(const struct bitset *set, size_t word)
{
    uint32_t layer = 1;
    uint64_t bits = 0;
    for (; (bits = set->layers[layer][word / WORD_BITS] & (bit_of(word) - 1)) == 0; layer++) {
        debug_assert(layer + 1 < BITSET_LAYERS && "the set has a member on that side");
        word /= WORD_BITS;
    }
    size_t number = word / WORD_BITS;
    for (;;) {
        number = number * WORD_BITS + WORD_BITS - 1 - (size_t)__builtin_clzll(bits);
        if (layer-- == 0)
            return number;
        bits = set->layers[layer][number];
    }
}

size_t bitset_far_after(const struct bitset *set, size_t word)
{
    uint32_t layer = 1;
    uint64_t bits = 0;
    for (; (bits = set->layers[layer][word / WORD_BITS] & (0 - 2 * bit_of(word))) == 0; layer++) {
        debug_assert(layer + 1 < BITSET_LAYERS && "the set has a member on that side");
        word /= WORD_BITS;
    }
    size_t number = word / WORD_BITS;
    for (;;) {
        number = number * WORD_BITS + (size_t)__builtin_ctzll(bits);
        if (layer-- == 0)
            return number;
        bits = set->layers[layer][number];
    }
}
