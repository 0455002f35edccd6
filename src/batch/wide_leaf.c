#include "bptree/batch/wide_leaf.h"

#include "bptree/batch/bisect.h"

static uint32_t count_below(const int64_t *keys, uint32_t count, int64_t key)
{
    if (count == 0)
        return 0;
    const int64_t *nearest = bisect(keys, count, key);
    return (uint32_t)(nearest - keys) + (*nearest < key);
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
