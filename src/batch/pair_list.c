#include "bptree/batch/pair_list.h"

#include "bptree/batch/bisect.h"

enum {
    BLOCK_KEYS = 16, /* two cache lines, which one sample stands for */
    GROUP_ROWS = 64
};

static bool add_chunk(struct pair_list *list)
{
    const size_t number = list->count / CHUNK_PAIRS;
    struct pair_chunk **chunks =
        memory_grow(list->chunks, &list->chunk_capacity, number + 1, sizeof *chunks);
    if (chunks == NULL)
        return false;
    list->chunks = chunks;
    chunks[number] = memory_bulk(1, sizeof **chunks);
    return chunks[number] != NULL;
}

bool pair_list_add(struct pair_list *list, struct run run)
{
    for (size_t done = 0; done < run.count;) {
        const size_t used = list->count % CHUNK_PAIRS;
        const size_t count = size_min(run.count - done, CHUNK_PAIRS - used);
        if (used == 0 && !add_chunk(list))
            return false;
        struct pair_chunk *chunk = list->chunks[list->count / CHUNK_PAIRS];
        for (size_t i = 0; i < count; i++) {
            chunk->keys[used + i] = run.keys[done + i];
            chunk->values[used + i] = run.values[done + i];
        }
        list->count += count;
        done += count;
    }
    return true;
}

static int64_t *key_at(const struct pair_list *list, size_t number)
{
    return &list->chunks[number / CHUNK_PAIRS]->keys[number % CHUNK_PAIRS];
}

static size_t blocks_of(size_t keys)
{
    return (keys + BLOCK_KEYS - 1) / BLOCK_KEYS;
}

/* The last key is repeated to the end of its block, so that all blocks are alike. */
bool pair_list_seal(struct pair_list *list)
{
    const size_t blocks = blocks_of(list->count);
    const size_t coarse = blocks_of(blocks);
    int64_t *fine = list->fine_samples = memory_bulk(coarse, (BLOCK_KEYS + 1) * sizeof *fine);
    if (fine == NULL)
        return false;
    list->coarse_samples = fine + coarse * BLOCK_KEYS;
    for (size_t number = list->count; number < blocks * BLOCK_KEYS; number++)
        *key_at(list, number) = *key_at(list, number - 1);
    for (size_t block = 0; block < coarse * BLOCK_KEYS; block++)
        fine[block] = *key_at(list, size_min(block, blocks - 1) * BLOCK_KEYS);
    for (size_t block = 0; block < coarse; block++)
        list->coarse_samples[block] = fine[block * BLOCK_KEYS];
    return true;
}

void pair_list_release(struct pair_list *list)
{
    for (size_t number = 0; number < list->count; number += CHUNK_PAIRS)
        memory_release(list->chunks[number / CHUNK_PAIRS]);
    memory_release(list->chunks);
    memory_release(list->fine_samples);
    *list = (struct pair_list){0};
}

static inline const int64_t *fetched(const int64_t *block)
{
    memory_prefetch_line(block);
    memory_prefetch_line(block + BLOCK_KEYS - 1);
    return block;
}

static void find_group(const struct pair_list *list, const struct pair *rows, size_t count,
                       size_t *numbers)
{
    const size_t blocks = blocks_of(list->count);
    const int64_t *at[GROUP_ROWS];
    for (size_t i = 0; i < count; i++)
        at[i] = list->coarse_samples;
    bisect_together(at, blocks_of(blocks), rows, count);
    for (size_t i = 0; i < count; i++)
        at[i] = fetched(list->fine_samples + (at[i] - list->coarse_samples) * BLOCK_KEYS);
    bisect_together(at, BLOCK_KEYS, rows, count);
    for (size_t i = 0; i < count; i++) {
        numbers[i] = size_min((size_t)(at[i] - list->fine_samples), blocks - 1) * BLOCK_KEYS;
        at[i] = fetched(key_at(list, numbers[i]));
    }
    bisect_together(at, BLOCK_KEYS, rows, count);
    for (size_t i = 0; i < count; i++) {
        const size_t number = numbers[i] + (size_t)(at[i] - key_at(list, numbers[i]));
        numbers[i] = *at[i] == rows[i].key ? size_min(number, list->count - 1) : NO_PAIR;
    }
}

void pair_list_find(const struct pair_list *list, const struct pair *rows, size_t count,
                    size_t *numbers)
{
    for (size_t done = 0; done < count; done += GROUP_ROWS)
        find_group(list, rows + done, size_min(count - done, GROUP_ROWS), numbers + done);
}
