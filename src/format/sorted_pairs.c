#include "bptree/format/sorted_pairs.h"

/* The separator that has to be listed with this leaf's pairs, or NULL. */
static const struct pair *separator_apart(const struct sorted_pairs *pairs,
                                          const struct rules *rules, const struct place *place,
                                          const struct node *leaf)
{
    if (!(rules->equal_goes_left ? place->has_high : place->has_low))
        return NULL;
    const struct pair *separator = rules->equal_goes_left ? &place->high : &place->low;
    if (!rules->copies_up)
        return separator;
    if (pairs->outline == NULL || !pairs->outline->keeps_separators)
        return NULL;
    const struct pair original = leaf_original(rules, leaf);
    return separator->key != original.key || separator->value != original.value ? separator : NULL;
}

/* The height after the last pair lies just past the buffer's length, until the next leaf comes. */
static void add_heights(struct sorted_pairs *pairs, const struct rules *rules,
                        const struct place *place, size_t count, bool has_separator)
{
    uint8_t *heights = (void *)buffer_reserve(&pairs->heights, count + 1);
    if (pairs->heights.length == 0)
        heights[0] = 0;
    memset(heights + 1, 0, count);
    uint8_t *start = &heights[has_separator && !rules->copies_up];
    if (place->has_low)
        *start |= (uint8_t)(pairs->branches + 1);
    if (has_separator)
        *(rules->equal_goes_left ? &heights[count] : start) |= SEPARATOR_APART;
    pairs->heights.length += count;
    pairs->branches = 0;
}

void sorted_pairs_add(struct sorted_pairs *pairs, const struct rules *rules,
                      const struct place *place, const struct node *node)
{
    if (!node->is_leaf) {
        pairs->branches++;
        return;
    }
    const struct pair *separator = separator_apart(pairs, rules, place, node);
    const size_t count = node->count + (separator != NULL);
    const size_t first = separator != NULL && !rules->equal_goes_left;
    int64_t *keys = (void *)buffer_reserve(&pairs->keys, count * sizeof *keys);
    int64_t *values = (void *)buffer_reserve(&pairs->values, count * sizeof *values);
    memcpy(keys + first, node->keys, node->count * sizeof *keys);
    memcpy(values + first, node_values(node), node->count * sizeof *values);
    if (separator != NULL) {
        keys[first > 0 ? 0 : node->count] = separator->key;
        values[first > 0 ? 0 : node->count] = separator->value;
    }
    pairs->keys.length += count * sizeof *keys;
    pairs->values.length += count * sizeof *values;
    if (pairs->outline != NULL)
        add_heights(pairs, rules, place, count, separator != NULL);
}

void sorted_pairs_release(struct sorted_pairs *pairs)
{
    buffer_release(&pairs->keys);
    buffer_release(&pairs->values);
    buffer_release(&pairs->heights);
}
