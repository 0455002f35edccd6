#include "bptree/batch/bitset.h"

#include <string.h>

#include "bptree/base/memory.h"

bool bitset_init(struct bitset *set, size_t last, bool full)
{
    size_t lasts[BITSET_LAYERS];
    size_t words = 0;
    *set = (struct bitset){0};
    do {
        lasts[set->layer_count++] = last;
        last /= WORD_BITS;
        words += last + 1;
    } while (last > 0 && set->layer_count < BITSET_LAYERS);

    uint64_t *next = memory_bulk(words, sizeof *next);
    if (next == NULL)
        return false;
    memset(next, full ? 0xFF : 0, words * sizeof *next);
    for (uint32_t layer = 0; layer < set->layer_count; layer++) {
        set->layers[layer] = next;
        next += lasts[layer] / WORD_BITS + 1;
        next[-1] &= 2 * bit_of(lasts[layer]) - 1;
    }
    return true;
}

void bitset_release(struct bitset *set)
{
    memory_release(set->layers[0]);
    *set = (struct bitset){0};
}

/* Both climb until a word has a bit on that side, and then follow the nearest bits down. */

size_t bitset_far_before(const struct bitset *set, size_t word)
{
    uint32_t layer = 1;
    uint64_t bits = 0;
    for (; (bits = set->layers[layer][word / WORD_BITS] & (bit_of(word) - 1)) == 0; layer++)
        word /= WORD_BITS;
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
    for (; (bits = set->layers[layer][word / WORD_BITS] & (0 - 2 * bit_of(word))) == 0; layer++)
        word /= WORD_BITS;
    size_t number = word / WORD_BITS;
    for (;;) {
        number = number * WORD_BITS + (size_t)__builtin_ctzll(bits);
        if (layer-- == 0)
            return number;
        bits = set->layers[layer][number];
    }
}
