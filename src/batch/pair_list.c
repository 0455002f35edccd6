#include "bptree/batch/pair_list.h"

static void add_chunk(struct pair_list *list, struct pair_chunk *chunk)
{
    list->chunks = memory_grow(list->chunks, &list->chunk_capacity, list->chunk_count + 1,
                               sizeof *list->chunks);
    list->chunks[list->chunk_count++] = chunk;
}

/* Up to `most` pairs from number `first` on: as many as lie in one chunk. */
static struct run run_at(const struct pair_list *list, size_t first, size_t most)
{
    const size_t slot = list->skipped + first;
    const struct pair_chunk *chunk = list->chunks[slot / CHUNK_PAIRS];
    const size_t at = slot % CHUNK_PAIRS;
    return (struct run){chunk->keys + at, chunk->values + at,
                        (uint32_t)size_min(most, CHUNK_PAIRS - at)};
}

void pair_list_add(struct pair_list *list, struct run run)
{
    for (size_t done = 0; done < run.count;) {
        const size_t slot = list->skipped + list->count;
        const size_t used = slot % CHUNK_PAIRS;
        const size_t count = size_min(run.count - done, CHUNK_PAIRS - used);
        if (slot / CHUNK_PAIRS == list->chunk_count)
            add_chunk(list, memory_bulk(1, sizeof(struct pair_chunk)));
        struct pair_chunk *chunk = list->chunks[slot / CHUNK_PAIRS];
        memcpy(chunk->keys + used, run.keys + done, count * sizeof *run.keys);
        memcpy(chunk->values + used, run.values + done, count * sizeof *run.values);
        list->count += count;
        done += count;
    }
}

struct pair_list pair_list_take_front(struct pair_list *old, size_t count)
{
    assert(old->first_chunk == 0 && "the front is taken first");
    const size_t empty_chunks = old->skipped / CHUNK_PAIRS;
    const size_t shared_pairs = size_min(count, (old->skipped + count) % CHUNK_PAIRS);
    struct pair_list list = {.skipped = old->skipped % CHUNK_PAIRS, .count = count - shared_pairs};
    old->first_chunk = empty_chunks;
    pair_list_reuse(&list, old, count);
    for (size_t number = 0; number < empty_chunks; number++)
        add_chunk(&list, old->chunks[number]);
    /* The last pairs share a chunk with some that `old` still needs, so they are copied. */
    if (shared_pairs > 0)
        pair_list_add(&list, run_at(old, list.count, shared_pairs));
    return list;
}

void pair_list_reuse(struct pair_list *list, struct pair_list *old, size_t needed)
{
    while (old->first_chunk < (old->skipped + needed) / CHUNK_PAIRS)
        add_chunk(list, old->chunks[old->first_chunk++]);
}

/* Moves all pairs so many slots toward the end, where the chunks have room. The last goes first. */
static void move_up(struct pair_list *list, size_t slots)
{
    for (size_t end = list->skipped + list->count; end > list->skipped;) {
        struct pair_chunk *from = list->chunks[(end - 1) / CHUNK_PAIRS];
        struct pair_chunk *to = list->chunks[(end + slots - 1) / CHUNK_PAIRS];
        const size_t from_end = (end - 1) % CHUNK_PAIRS + 1;
        const size_t to_end = (end + slots - 1) % CHUNK_PAIRS + 1;
        const size_t count = size_min(end - list->skipped, size_min(from_end, to_end));
        const size_t bytes = count * sizeof(int64_t);
        memmove(to->keys + to_end - count, from->keys + from_end - count, bytes);
        memmove(to->values + to_end - count, from->values + from_end - count, bytes);
        end -= count;
    }
    list->skipped += slots;
}

void pair_list_take_rest(struct pair_list *list, struct pair_list *old, size_t first)
{
    if (old->count - first <= list->count) {
        while (first < old->count) {
            const struct run run = run_at(old, first, old->count - first);
            pair_list_reuse(list, old, first);
            pair_list_add(list, run);
            first += run.count;
        }
        return;
    }
    pair_list_reuse(list, old, first);
    const size_t rest_slot = list->chunk_count * CHUNK_PAIRS + (old->skipped + first) % CHUNK_PAIRS;
    while (old->first_chunk < old->chunk_count)
        add_chunk(list, old->chunks[old->first_chunk++]);
    move_up(list, rest_slot - (list->skipped + list->count));
    list->count += old->count - first;
}

void pair_list_copy(const struct pair_list *list, size_t first, size_t count, int64_t *keys,
                    int64_t *values)
{
    for (size_t done = 0; done < count;) {
        const struct run run = run_at(list, first + done, count - done);
        memcpy(keys + done, run.keys, run.count * sizeof *keys);
        memcpy(values + done, run.values, run.count * sizeof *values);
        done += run.count;
    }
}

void pair_list_release(struct pair_list *list)
{
    for (size_t number = list->first_chunk; number < list->chunk_count; number++)
        memory_release(list->chunks[number]);
    memory_release(list->chunks);
    *list = (struct pair_list){0};
}
