#include "bptree/index/query.h"

#include "bptree/base/parallel.h"
#include "bptree/base/parallel_write.h"
#include "bptree/batch/descents.h"
#include "bptree/index/load.h"

enum {
    KEYS_PER_JOB = 1 << 13,
    THREAD_BYTES = 1 << 20,
    ROW_READER_BYTES = 8 << 20,
    /* Each thread that loads may leave most of its last block of nodes unused. */
    UNUSED_POOL_BYTES = 4 << 20,
    /* The worst case is degree 3, where a line of 8 bytes can be a node of 88. */
    MOST_TREE_BYTES_PER_BYTE = 12
};

struct searching {
    struct query *query;
    const struct pair *rows;
    size_t count;
    size_t keys_per_job;
};

bool query_open(struct query *query, const struct index_file *index, uint64_t small_bytes,
                struct error *error)
{
    *query = (struct query){
        .index = index,
        .method = index_is_large(index, small_bytes) ? QUERY_IN_PLACE : QUERY_LOADED,
    };
    if (query->method == QUERY_LOADED)
        return index_load(index, &query->partial.tree, &(struct tally){0}, error);
    return partial_open(&query->partial, index, LINES_LOOKED_UP, error);
}

void query_close(struct query *query)
{
    file_sweep_close(&query->sweep);
    partial_close(&query->partial);
}

static size_t bytes_per_path(const struct query *query)
{
    const struct tree *tree = &query->partial.tree;
    size_t keys = 0;
    for (uint32_t depth = 0; query->style->path != PATH_NONE && depth + 1 < tree->height; depth++) {
        /* At a high degree the root is mostly far from full. */
        const bool knows_node = depth == 0 && query->method == QUERY_LOADED;
        keys += knows_node ? tree->root->count : tree->shape.degree;
    }
    const size_t key_bytes = DECIMAL_MAX_BYTES + strlen(query->style->separator);
    const size_t value_bytes = DECIMAL_MAX_BYTES + strlen(query->style->not_found) + 2;
    return keys * key_bytes + value_bytes;
}

/* For reading keys and printing answers. While a text's buffer doubles, it takes three times it. */
static uint64_t searching_memory(const struct query *query)
{
    const uint64_t text = size_max(QUERY_JOB_BYTES, bytes_per_path(query));
    return ROW_READER_BYTES + parallel_limit() * (3 * text + THREAD_BYTES);
}

/* Whether there is room to read the index in the way that `reading_memory` measures, and search. */
static bool has_room(const struct query *query, uint64_t reading_memory(const struct index_file *),
                     uint64_t tree_bytes)
{
    return memory_has_room(searching_memory(query) + reading_memory(query->index) + tree_bytes);
}

/* The same, on one thread if need be. Even one thread is far faster than searches in place. */
static bool make_room(struct query *query, uint64_t reading_memory(const struct index_file *),
                      uint64_t tree_bytes)
{
    if (has_room(query, reading_memory, tree_bytes))
        return true;
    parallel_set_limit(1);
    query->lacks_memory = !has_room(query, reading_memory, tree_bytes);
    return !query->lacks_memory;
}

static bool sweep_if_room(struct query *query, struct error *error)
{
    if (!make_room(query, file_sweep_memory, 0))
        return true;
    if (!file_sweep_open(&query->sweep, &query->partial, searching_memory(query), error))
        return false;
    query->method = QUERY_SWEPT;
    return true;
}

static uint64_t loading_memory(const struct index_file *index)
{
    return skimming_memory(index) + (uint64_t)parallel_limit() * UNUSED_POOL_BYTES;
}

/* Up to an eighth more is lost at the ends of the blocks that the nodes lie in. */
static uint64_t tree_memory(const struct shape *shape, const struct census *census)
{
    const uint64_t bytes = census->leaves * node_bytes(shape->degree, true) +
                           (census->nodes - census->leaves) * node_bytes(shape->degree, false);
    return bytes + bytes / 8;
}

static bool load(struct query *query, struct error *error)
{
    struct tree tree;
    if (!index_load(query->index, &tree, &(struct tally){0}, error)) {
        tree_release(&tree);
        return false;
    }
    tree_release(&query->partial.tree);
    query->partial.tree = tree;
    query->method = QUERY_LOADED;
    return true;
}

/* If the largest tree that such a file could hold does not fit, this counts the nodes first. */
static bool load_if_room(struct query *query, struct error *error)
{
    const struct index_file *index = query->index;
    struct survey survey;
    if (has_room(query, loading_memory, index->size * MOST_TREE_BYTES_PER_BYTE))
        return load(query, error);
    if (!make_room(query, skimming_memory, 0))
        return true;
    if (!index_survey(index, LINES_COUNTED, &survey, error))
        return false;
    if (!make_room(query, loading_memory, tree_memory(&index->shape, &survey.tally.census)))
        return true;
    return load(query, error);
}

bool query_expect(struct query *query, size_t keys, struct error *error)
{
    query->keys_sought += keys;
    if (query->method != QUERY_IN_PLACE || query->lacks_memory)
        return true;
    if (query->keys_sought <= 1 + query->index->size / in_place_search_cost(query->index))
        return true;
    if (query->style->path == PATH_NONE)
        return sweep_if_room(query, error);
    return load_if_room(query, error);
}

static bool search_in_place(struct job job, struct buffer *text)
{
    const struct searching *searching = job.context;
    struct node_reader *reader = &searching->query->partial.reader;
    struct path path;
    if (!in_place_descend(reader, searching->rows[job.number].key, &reader->shape.rules, &path,
                          job.error))
        return false;
    answer_add_path(searching->query->style, &path, text);
    in_place_release_path(reader, &path);
    return true;
}

static bool search_job(struct job job, struct buffer *text)
{
    const struct searching *searching = job.context;
    const size_t first = job.number * searching->keys_per_job;
    const size_t end = size_min(first + searching->keys_per_job, searching->count);
    struct path paths[DESCENTS_TOGETHER];
    for (size_t row = first; row < end; row += DESCENTS_TOGETHER) {
        const size_t count = size_min(end - row, DESCENTS_TOGETHER);
        descend_together(&searching->query->partial.tree, searching->rows + row, count, paths);
        for (size_t i = 0; i < count; i++)
            answer_add_path(searching->query->style, &paths[i], text);
    }
    return true;
}

static bool print_job(struct job job, struct buffer *text)
{
    return buffer_flush(text, STANDARD_OUTPUT, job.error);
}

bool query_print_paths(struct query *query, const struct pair *rows, size_t count,
                       struct error *error)
{
    assert(query->method != QUERY_SWEPT && "a sweep finds no paths");
    const bool is_loaded = query->method == QUERY_LOADED;
    const size_t affordable = size_max(QUERY_JOB_BYTES / bytes_per_path(query), 1);
    const size_t keys_per_job = is_loaded ? size_min(KEYS_PER_JOB, affordable) : 1;
    struct searching searching = {query, rows, count, keys_per_job};
    const struct text_jobs jobs = {
        .count = (count + keys_per_job - 1) / keys_per_job,
        .context = &searching,
        .make = is_loaded ? search_job : search_in_place,
        .deliver = print_job,
        /* In place there is one reader, and a few keys are not worth a thread. */
        .most_workers = !is_loaded || count <= KEYS_PER_JOB ? 1 : 0,
    };
    return parallel_write(&jobs, error);
}
