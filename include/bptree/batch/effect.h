/* What some rows have done to an index. A miss is a skipped row: a duplicate, or an absent key. */
#ifndef BPTREE_BATCH_EFFECT_H
#define BPTREE_BATCH_EFFECT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct effect {
    bool changed;
    uint64_t new_pairs;
    uint64_t misses;
    size_t first_missed_row; /* this and the next are 0 if there are no misses */
    int64_t first_missed_key;
};

static inline void effect_add(struct effect *effect, struct effect more)
{
    const bool is_earlier = effect->misses == 0 || more.first_missed_row < effect->first_missed_row;
    if (more.misses > 0 && is_earlier) {
        effect->first_missed_row = more.first_missed_row;
        effect->first_missed_key = more.first_missed_key;
    }
    effect->new_pairs += more.new_pairs;
    effect->misses += more.misses;
    effect->changed |= more.changed;
}

static inline void effect_add_miss(struct effect *effect, size_t row, int64_t key)
{
    effect_add(effect,
               (struct effect){.misses = 1, .first_missed_row = row, .first_missed_key = key});
}

#endif
