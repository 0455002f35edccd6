#include "bptree/format/flat.h"

/* The separator that the flat has to list with this leaf's pairs, or NULL. */
static const struct pair *separator_apart(const struct flat *flat, const struct rules *rules,
                                          const struct place *place, const struct node *leaf)
{
    if (!(rules->equal_goes_left ? place->has_high : place->has_low))
        return NULL;
    const struct pair *separator = rules->equal_goes_left ? &place->high : &place->low;
    if (!rules->copies_up)
        return separator;
    if (flat->outline == NULL || !flat->outline->keeps_separators)
        return NULL;
    const struct pair original = leaf_original(rules, leaf);
    return separator->key != original.key || separator->value != original.value ? separator : NULL;
}

/* The height after the last pair lies just past the buffer's length, until the next leaf comes. */
static void add_heights(struct flat *flat, const struct rules *rules, const struct place *place,
                        size_t count, bool has_separator)
{
    uint8_t *heights = (void *)buffer_reserve(&flat->heights, count + 1);
    if (heights == NULL)
        return;
    if (flat->heights.length == 0)
        heights[0] = 0;
    memset(heights + 1, 0, count);
    uint8_t *start = &heights[has_separator && !rules->copies_up];
    if (place->has_low)
        *start |= (uint8_t)(flat->branches + 1);
    if (has_separator)
        *(rules->equal_goes_left ? &heights[count] : start) |= SEPARATOR_APART;
    flat->heights.length += count;
    flat->branches = 0;
}

void flat_add(struct flat *flat, const struct rules *rules, const struct place *place,
              const struct node *node)
{
    if (!node->is_leaf) {
        flat->branches++;
        return;
    }
    const struct pair *separator = separator_apart(flat, rules, place, node);
    const size_t count = node->count + (separator != NULL);
    const size_t first = separator != NULL && !rules->equal_goes_left;
    int64_t *keys = (void *)buffer_reserve(&flat->keys, count * sizeof *keys);
    int64_t *values = (void *)buffer_reserve(&flat->values, count * sizeof *values);
    if (keys == NULL || values == NULL)
        return;
    memcpy(keys + first, node->keys, node->count * sizeof *keys);
    memcpy(values + first, node_values(node), node->count * sizeof *values);
    if (separator != NULL) {
        keys[first > 0 ? 0 : node->count] = separator->key;
        values[first > 0 ? 0 : node->count] = separator->value;
    }
    flat->keys.length += count * sizeof *keys;
    flat->values.length += count * sizeof *values;
    if (flat->outline != NULL)
        add_heights(flat, rules, place, count, separator != NULL);
}

void flat_release(struct flat *flat)
{
    buffer_release(&flat->keys);
    buffer_release(&flat->values);
    buffer_release(&flat->heights);
}
