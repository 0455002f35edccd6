/* Choosing between the two ways to the data, and searching by either. */
#include "bptree/index/query.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/descents.h"
#include "bptree/index/load.h"

enum {
    KEYS_PER_JOB = 1 << 13,
    JOB_BYTES = 2 << 20, /* of text, at the very most */
    THREAD_BYTES = 1 << 20,
    ROW_READER_BYTES = 8 << 20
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
        return index_load(index, &query->partial.tree, &(struct tally){0}, error);
    return partial_open(&query->partial, index, LINES_LOOKED_UP, error);
}

void query_close(struct query *query)
{
    partial_close(&query->partial);
}

static size_t bytes_per_path(const struct query *query, const struct printer *printer)
{
    const uint32_t height = query->partial.tree.height;
    const size_t branches = height > 0 ? height - 1 : 0;
    return branches * query->index->shape.degree * printer->bytes_per_key +
           printer->bytes_per_answer;
}

/* A buffer that doubles has its old bytes and its new at once. */
static size_t bytes_besides_tree(const struct query *query, const struct printer *printer)
{
    const size_t text = size_max(JOB_BYTES, bytes_per_path(query, printer));
    return ROW_READER_BYTES + parallel_limit() * (3 * text + THREAD_BYTES);
}

static bool load_with_room(const struct query *query, const struct printer *printer,
                           struct tree *tree, struct error *error)
{
    void *held = memory_bulk(bytes_besides_tree(query, printer), 1);
    *tree = (struct tree){0};
    const bool loaded = held != NULL ? index_load(query->index, tree, &(struct tally){0}, error)
                                     : error_no_memory(error);
    memory_release(held);
    if (!loaded)
        tree_release(tree);
    return loaded;
}

/* Each thread needs room, and one thread on a loaded index far outruns any search in place. */
static bool load_if_it_fits(const struct query *query, const struct printer *printer,
                            struct tree *tree, struct error *error)
{
    if (load_with_room(query, printer, tree, error))
        return true;
    if (error->kind != ERROR_MEMORY || parallel_limit() == 1)
        return false;
    parallel_set_limit(1);
    return load_with_room(query, printer, tree, error);
}

bool query_expect(struct query *query, size_t keys, const struct printer *printer,
                  struct error *error)
{
    struct tree tree;
    query->keys_sought += keys;
    if (query->is_loaded || query->too_big_to_load ||
        query->keys_sought <= 1 + query->index->size / in_place_search_cost(query->index))
        return true;
    if (!load_if_it_fits(query, printer, &tree, error)) {
        query->too_big_to_load = error->kind == ERROR_MEMORY;
        return query->too_big_to_load;
    }
    tree_release(&query->partial.tree);
    query->partial.tree = tree;
    query->is_loaded = true;
    return true;
}

static bool print_in_place(struct node_reader *reader, const struct searching *searching,
                           struct error *error)
{
    const struct printer *printer = searching->printer;
    struct buffer text = {0};
    bool printed = true;
    for (size_t row = 0; printed && row < searching->count; row++) {
        struct path path;
        printed =
            in_place_descend(reader, searching->rows[row].key, &reader->shape.rules, &path, error);
        if (printed) {
            printer->add_path(printer->style, &path, &text);
            in_place_release_path(reader, &path);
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
    descend_to_search(searching->tree, searching->rows + first,
                      size_min(searching->keys_per_job, searching->count - first),
                      (struct path_visitor){.visit = add_answer, .context = &answering});
    return true;
}

static bool print_job(struct job job, struct buffer *text)
{
    const struct searching *searching = job.context;
    return buffer_flush(text, searching->printer->file, job.error);
}

bool query_print_paths(struct query *query, const struct pair *rows, size_t count,
                       const struct printer *printer, struct error *error)
{
    const size_t keys_per_job =
        size_min(KEYS_PER_JOB, size_max(JOB_BYTES / bytes_per_path(query, printer), 1));
    struct searching searching = {.tree = &query->partial.tree,
                                  .rows = rows,
                                  .count = count,
                                  .keys_per_job = keys_per_job,
                                  .printer = printer};
    if (!query->is_loaded)
        return print_in_place(&query->partial.reader, &searching, error);
    const struct text_jobs jobs = {
        .count = (count + keys_per_job - 1) / keys_per_job,
        .context = &searching,
        .make = search_job,
        .deliver = print_job,
        .most_workers = count <= KEYS_PER_JOB ? 1 : 0, /* so few do not repay a thread */
    };
    return parallel_write(&jobs, error);
}
