#include "bptree/batch/pair_list.h"

static void add_chunk(struct pair_list *list, struct pair_chunk *chunk)
{
    list->chunks = memory_grow(list->chunks, &list->chunk_capacity, list->chunk_count + 1,
                               sizeof *list->chunks);
    list->chunks[list->chunk_count++] = chunk;
}

void pair_list_add(struct pair_list *list, struct run run)
{
    for (size_t done = 0; done < run.count;) {
        const size_t used = list->count % CHUNK_PAIRS;
        const size_t count = size_min(run.count - done, CHUNK_PAIRS - used);
        if (list->count == list->chunk_count * CHUNK_PAIRS)
            add_chunk(list, memory_bulk(1, sizeof(struct pair_chunk)));
        struct pair_chunk *chunk = list->chunks[list->count / CHUNK_PAIRS];
        memcpy(chunk->keys + used, run.keys + done, count * sizeof *run.keys);
        memcpy(chunk->values + used, run.values + done, count * sizeof *run.values);
        list->count += count;
        done += count;
    }
}

void pair_list_reuse(struct pair_list *list, struct pair_list *old, size_t needed)
{
    while (old->first_chunk < needed / CHUNK_PAIRS)
        add_chunk(list, old->chunks[old->first_chunk++]);
}

void pair_list_copy(const struct pair_list *list, size_t first, size_t count, int64_t *keys,
                    int64_t *values)
{
    for (size_t done = 0; done < count;) {
        const struct pair_chunk *chunk = list->chunks[(first + done) / CHUNK_PAIRS];
        const size_t at = (first + done) % CHUNK_PAIRS;
        const size_t copied = size_min(count - done, CHUNK_PAIRS - at);
        memcpy(keys + done, chunk->keys + at, copied * sizeof *keys);
        memcpy(values + done, chunk->values + at, copied * sizeof *values);
        done += copied;
    }
}

void pair_list_release(struct pair_list *list)
{
    for (size_t number = list->first_chunk; number < list->chunk_count; number++)
        memory_release(list->chunks[number]);
    memory_release(list->chunks);
    *list = (struct pair_list){0};
}
