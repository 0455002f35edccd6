#include "bptree/batch/pair_list.h"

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
        memcpy(chunk->keys + used, run.keys + done, count * sizeof *run.keys);
        memcpy(chunk->values + used, run.values + done, count * sizeof *run.values);
        list->count += count;
        done += count;
    }
    return true;
}

void pair_list_release(struct pair_list *list)
{
    for (size_t number = 0; number < list->count; number += CHUNK_PAIRS)
        memory_release(list->chunks[number / CHUNK_PAIRS]);
    memory_release(list->chunks);
    *list = (struct pair_list){0};
}
