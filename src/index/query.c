/* Choosing the way to the data, and searching by it. */
#include "bptree/index/query.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/batch.h"
#include "bptree/index/load.h"

enum {
    KEYS_PER_JOB = 1 << 13,
    THREAD_BYTES = 1 << 20,
    ROW_READER_BYTES = 8 << 20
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
        .is_loaded = !index_is_large(index, small_bytes),
    };
    if (query->is_loaded)
        return index_load(index, &query->partial.tree, &(struct tally){0}, error);
    return partial_open(&query->partial, index, LINES_LOOKED_UP, error);
}

void query_close(struct query *query)
{
    partial_close(&query->partial);
    file_sweep_close(&query->sweep);
}

static size_t bytes_per_path(const struct query *query)
{
    const struct tree *tree = &query->partial.tree;
    size_t keys = 0;
    /* At a high degree the root is mostly far from full. */
    for (uint32_t depth = 0; query->style->path != PATH_NONE && depth + 1 < tree->height; depth++)
        keys += depth == 0 && query->is_loaded ? tree->root->count : tree->shape.degree;
    const size_t key_bytes = DECIMAL_MAX_BYTES + strlen(query->style->separator);
    const size_t value_bytes = DECIMAL_MAX_BYTES + strlen(query->style->not_found) + 2;
    return keys * key_bytes + value_bytes;
}

/* A buffer that doubles has its old bytes and its new at once. */
static size_t bytes_besides_index(const struct query *query)
{
    const size_t text = size_max(QUERY_JOB_BYTES, bytes_per_path(query));
    return ROW_READER_BYTES + parallel_limit() * (3 * text + THREAD_BYTES);
}

static bool load(struct query *query, struct error *error)
{
    struct tree tree;
    query->is_loaded = index_load(query->index, &tree, &(struct tally){0}, error);
    tree_release(query->is_loaded ? &query->partial.tree : &tree);
    if (query->is_loaded)
        query->partial.tree = tree;
    return query->is_loaded;
}

/* What the searches need besides is held meanwhile, so that it is there afterwards. */
static bool prepare_for_many(struct query *query, struct error *error)
{
    const bool sweeps = query->style->path == PATH_NONE;
    const size_t to_sweep = sweeps ? flattening_bytes(query->index) : 0;
    void *held = memory_bulk(bytes_besides_index(query) + to_sweep, 1);
    if (held == NULL)
        return error_no_memory(error);
    const bool ready =
        sweeps ? file_sweep_open(&query->sweep, query->index, error) : load(query, error);
    memory_release(held);
    query->is_swept = sweeps && ready;
    if (!ready)
        file_sweep_close(&query->sweep);
    return ready;
}

bool query_expect(struct query *query, size_t keys, struct error *error)
{
    query->keys_sought += keys;
    if (query->is_loaded || query->is_swept || query->lacks_memory ||
        query->keys_sought <= 1 + query->index->size / in_place_search_cost(query->index))
        return true;
    /* Each thread needs room, and even one thread far outruns searches in place. */
    while (!prepare_for_many(query, error)) {
        if (error->kind != ERROR_MEMORY || parallel_limit() == 1) {
            query->lacks_memory = error->kind == ERROR_MEMORY;
            return query->lacks_memory;
        }
        parallel_set_limit(1);
    }
    return true;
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
    const size_t affordable = size_max(QUERY_JOB_BYTES / bytes_per_path(query), 1);
    const size_t keys_per_job = query->is_loaded ? size_min(KEYS_PER_JOB, affordable) : 1;
    struct searching searching = {query, rows, count, keys_per_job};
    const struct text_jobs jobs = {
        .count = (count + keys_per_job - 1) / keys_per_job,
        .context = &searching,
        .make = query->is_loaded ? search_job : search_in_place,
        .deliver = print_job,
        /* In place there is one reader, and a few keys do not repay a thread. */
        .most_workers = !query->is_loaded || count <= KEYS_PER_JOB ? 1 : 0,
    };
    return parallel_write(&jobs, error);
}
