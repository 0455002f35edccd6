#include "bptree/batch/key_list.h"

#include "bptree/base/memory.h"

enum {
    GROUP_ROWS = 64
};

static size_t sample_count(size_t keys)
{
    return (keys + KEYS_PER_SAMPLE - 1) / KEYS_PER_SAMPLE;
}

bool key_list_init(struct key_list *list, size_t count)
{
    const size_t samples = sample_count(count);
    *list = (struct key_list){.keys = memory_bulk(samples, (KEYS_PER_SAMPLE + 1) * sizeof(int64_t)),
                              .count = count};
    if (list->keys != NULL)
        list->samples = list->keys + samples * KEYS_PER_SAMPLE;
    return list->keys != NULL;
}

void key_list_seal(struct key_list *list)
{
    /* The last block is filled up with the last key. */
    for (int64_t *key = list->keys + list->count; key < list->samples; key++)
        *key = key[-1];
    for (size_t sample = 0; sample < sample_count(list->count); sample++)
        list->samples[sample] = list->keys[sample * KEYS_PER_SAMPLE];
}

void key_list_release(struct key_list *list)
{
    memory_release(list->keys);
    *list = (struct key_list){0};
}

/* Moves each position on to the last of `width` keys that is not above its row's, all in step. */
static inline void bisect_together(const int64_t *keys, size_t width, const struct pair *rows,
                                   size_t count, size_t *positions)
{
    for (; width > 1; width -= width / 2) {
        for (size_t i = 0; i < count; i++)
            positions[i] +=
                width / 2 & (0 - (size_t)(keys[positions[i] + width / 2] <= rows[i].key));
    }
}

static void find_group(const struct key_list *list, const struct pair *rows, size_t count,
                       size_t *numbers)
{
    for (size_t i = 0; i < count; i++)
        numbers[i] = 0;
    bisect_together(list->samples, sample_count(list->count), rows, count, numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] *= KEYS_PER_SAMPLE;
    bisect_together(list->keys, KEYS_PER_SAMPLE, rows, count, numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] =
            list->keys[numbers[i]] == rows[i].key ? size_min(numbers[i], list->count - 1) : NO_PAIR;
}

void key_list_find(const struct key_list *list, const struct pair *rows, size_t count,
                   size_t *numbers)
{
    for (size_t done = 0; done < count; done += GROUP_ROWS)
        find_group(list, rows + done, size_min(count - done, GROUP_ROWS), numbers + done);
}
