/* Random numbers, by SplitMix64. Set the state to any seed; all systems give the same numbers. */
#ifndef BPTREE_BASE_RANDOM_H
#define BPTREE_BASE_RANDOM_H

#include <stdint.h>

/* Advances `state` and returns 64 well-mixed bits. */
static inline uint64_t random_next(uint64_t *state)
{
    *state += UINT64_C(0x9E3779B97F4A7C15);
    uint64_t bits = *state;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* From 0 to `bound` - 1. */
static inline uint64_t random_below(uint64_t *state, uint64_t bound)
{
    return random_next(state) % bound;
}

#endif
