/* Choosing between the two ways to the data, and searching by either. */
#include "bptree/index/query.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/prefetched_descent.h"
#include "bptree/index/load.h"

enum {
    KEYS_PER_JOB = 1 << 13
};

struct searching {
    const struct tree *tree;
    const struct pair *rows;
    size_t count;
    size_t keys_per_job;
    const struct printer *printer;
};

struct answering {
    const struct printer *printer;
    struct buffer *text;
};

bool query_open(struct query *query, const struct index_file *index, uint64_t small_bytes,
                struct error *error)
{
    *query = (struct query){
        .index = index,
        .is_loaded = !index_is_large(index, small_bytes),
    };
    if (query->is_loaded)
        return index_load(index, &query->tree, error);
    return (tree_init(&query->tree, index->shape) || error_no_memory(error)) &&
           in_place_open(&query->in_place, index, query->tree.pool, error);
}

void query_close(struct query *query)
{
    in_place_close(&query->in_place);
    tree_release(&query->tree);
}

/* If the index does not fit in memory, the searches stay in place. */
static bool load_if_cheaper(struct query *query, struct error *error)
{
    struct tree tree;
    if (query->is_loaded || query->too_big_to_load ||
        query->keys_sought <= 1 + query->index->size / in_place_search_cost(query->index))
        return true;
    if (!index_load(query->index, &tree, error)) {
        tree_release(&tree);
        query->too_big_to_load = error->kind == ERROR_MEMORY;
        return query->too_big_to_load;
    }
    tree_release(&query->tree);
    query->tree = tree;
    query->is_loaded = true;
    return true;
}

static bool print_in_place(struct in_place *in_place, const struct searching *searching,
                           struct error *error)
{
    const struct printer *printer = searching->printer;
    struct buffer text = {0};
    bool printed = true;
    for (size_t row = 0; printed && row < searching->count; row++) {
        struct path path;
        printed = in_place_descend(in_place, searching->rows[row].key, &path, error);
        if (printed) {
            printer->add_path(printer->style, &path, &text);
            in_place_release_path(in_place, &path);
            printed = buffer_flush(&text, printer->file, error);
        }
    }
    buffer_release(&text);
    return printed;
}

static bool add_answer(void *context, size_t row, struct path *path)
{
    const struct answering *answering = context;
    (void)row;
    answering->printer->add_path(answering->printer->style, path, answering->text);
    return true;
}

static bool search_job(struct job job, struct buffer *text)
{
    const struct searching *searching = job.context;
    struct answering answering = {searching->printer, text};
    const size_t first = job.number * searching->keys_per_job;
    return descend_each(searching->tree, searching->rows + first,
                        size_min(searching->keys_per_job, searching->count - first),
                        (struct path_visitor){AIM_READ, add_answer, &answering});
}

static bool print_job(struct job job, struct buffer *text)
{
    const struct searching *searching = job.context;
    return buffer_flush(text, searching->printer->file, job.error);
}

bool query_print_paths(struct query *query, const struct pair *rows, size_t count,
                       const struct printer *printer, struct error *error)
{
    /* A path's text grows with the degree, and a job's text is held in memory. */
    const size_t keys_per_job = KEYS_PER_JOB / (1 + query->index->shape.degree / 128);
    struct searching searching = {&query->tree, rows, count, keys_per_job, printer};
    query->keys_sought += count;
    if (!load_if_cheaper(query, error))
        return false;
    if (!query->is_loaded)
        return print_in_place(&query->in_place, &searching, error);
    const size_t job_count = (count + keys_per_job - 1) / keys_per_job;
    return parallel_write(
        &(struct text_jobs){
            .count = job_count, .context = &searching, .make = search_job, .deliver = print_job},
        error);
}
