#include "bptree/batch/loose_leaf.h"

/* A comparison of two gives -1 in each lane where it holds. */
typedef int64_t four_keys __attribute__((vector_size(32)));

/*
 * Four words of an array, wherever they lie. The struct gives up the alignment and not the vector
 * type, because gcc for Windows crashes on a local vector with less than its usual alignment.
 */
struct __attribute__((packed, may_alias)) block {
    four_keys words;
};

/* The scan takes in words past the last key, which are the node's own, so a match is only a maybe.
 */
VECTOR_CODE static inline bool may_hold(const struct node *leaf, int64_t key)
{
    const struct block *blocks = (const void *)leaf->keys;
    four_keys equal = {0};
#pragma GCC unroll 16
    for (uint32_t block = 0; block < LOOSE_KEYS / 4; block++)
        equal |= blocks[block].words == key;
    return (equal[0] | equal[1] | equal[2] | equal[3]) != 0;
}

VECTOR_CODE bool loose_leaf_add(struct node *leaf, struct pair pair)
{
    const uint32_t total = leaf->count + leaf->waiting;
    if (total == leaf->max_keys)
        return false;
    for (uint32_t slot = may_hold(leaf, pair.key) ? 0 : total; slot < total; slot++) {
        if (leaf->keys[slot] == pair.key)
            return false;
    }
    node_set_pair(leaf, total, pair);
    leaf->waiting++;
    return true;
}

VECTOR_CODE static inline uint32_t count_below(const int64_t keys[LOOSE_KEYS], int64_t key)
{
    const struct block *blocks = (const void *)keys;
    four_keys even = {0};
    four_keys odd = {0};
#pragma GCC unroll 8
    for (uint32_t block = 0; block < LOOSE_KEYS / 4; block += 2) {
        even -= blocks[block].words < key;
        odd -= blocks[block + 1].words < key;
    }
    even += odd;
    return (uint32_t)(even[0] + even[1] + even[2] + even[3]);
}

VECTOR_CODE static inline void copy_block(void *to, const void *from)
{
    ((struct block *)to)->words = ((const struct block *)from)->words;
}

/* As memcpy, for four words or more, without its cost of starting. */
VECTOR_CODE static inline void copy_blocks(int64_t to[LOOSE_KEYS], const int64_t *from,
                                           uint32_t count)
{
    const uint32_t last = count - 4;
    for (uint32_t slot = 0; slot < last; slot += 4)
        copy_block(to + slot, from + slot);
    copy_block(to + last, from + last);
}

/* A waiting pair's slot is the number of keys below it. The others fill the slots that are left. */
VECTOR_CODE void loose_leaf_settle(struct node *leaf)
{
    const uint32_t sorted = leaf->count;
    const uint32_t total = sorted + leaf->waiting;
    if (total == sorted)
        return;
    alignas(32) int64_t keys[LOOSE_KEYS];
    alignas(32) int64_t values[LOOSE_KEYS];
    int64_t *leaf_values = node_values(leaf);
    copy_blocks(keys, leaf->keys, leaf->max_keys);
    copy_blocks(values, leaf_values, leaf->max_keys);
    for (uint32_t slot = total; slot < LOOSE_KEYS; slot++)
        keys[slot] = INT64_MAX;

    uint64_t free_slots = UINT64_MAX;
    for (uint32_t from = sorted; from < total; from++) {
        const uint32_t slot = count_below(keys, keys[from]);
        leaf->keys[slot] = keys[from];
        leaf_values[slot] = values[from];
        free_slots ^= UINT64_C(1) << slot;
    }
    for (uint32_t from = 0; from < sorted; from++, free_slots &= free_slots - 1) {
        const int slot = __builtin_ctzll(free_slots);
        leaf->keys[slot] = keys[from];
        leaf_values[slot] = values[from];
    }
    leaf->count = total;
    leaf->waiting = 0;
}
