#include "bptree/batch/wide_leaf.h"

static uint32_t count_below(const int64_t *keys, uint32_t count, int64_t key)
{
    uint32_t first = 0;
    for (; count > 1; count -= count / 2)
        first += count / 2 & (0 - (uint32_t)(keys[first + count / 2] < key));
    return first + (count > 0 && keys[first] < key);
}

/* The same where the answer is near `count`: it steps back over the keys that are about to move. */
static uint32_t count_below_from_end(const int64_t *keys, uint32_t count, int64_t key)
{
    const uint32_t stride = 32;
    while (count > stride && keys[count - stride] >= key)
        count -= stride;
    const uint32_t first = count > stride ? count - stride : 0;
    return first + count_below(keys + first, count - first, key);
}

void wide_leaf_settle(struct node *leaf)
{
    struct pair waiting[UINT8_MAX];
    const uint32_t count = leaf->waiting;
    for (uint32_t i = 0; i < count; i++)
        waiting[i] = node_pair(leaf, leaf->count + i);
    uint32_t end = leaf->count;
    for (uint32_t left = count; left > 0; left--) {
        const uint32_t slot = count_below_from_end(leaf->keys, end, waiting[left - 1].key);
        node_move_pairs(leaf, slot + left, leaf, slot, end - slot);
        node_set_pair(leaf, slot + left - 1, waiting[left - 1]);
        end = slot;
    }
    leaf->count += count;
    leaf->waiting = 0;
}

bool wide_leaf_has_waiting(const struct node *leaf, int64_t key, uint32_t *rank)
{
    const int64_t *keys = leaf->keys + leaf->count;
    *rank = count_below(keys, leaf->waiting, key);
    return *rank < leaf->waiting && keys[*rank] == key;
}

void wide_leaf_add(struct node *leaf, uint32_t rank, struct pair pair)
{
    const uint32_t slot = leaf->count + rank;
    node_move_pairs(leaf, slot + 1, leaf, slot, leaf->waiting - rank);
    node_set_pair(leaf, slot, pair);
    if (++leaf->waiting == UINT8_MAX || leaf->count + leaf->waiting == leaf->max_keys)
        wide_leaf_settle(leaf);
}
