/*
 * Searches for keys. A small index is loaded whole, and a large one is searched in the file. For
 * very many keys, reading all of it is faster: in one sweep (sweep_file.h) if only values are
 * wanted, or by loading it if paths are wanted too. The answers are always the same.
 */
#ifndef BPTREE_INDEX_QUERY_H
#define BPTREE_INDEX_QUERY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/index/sweep_file.h"
#include "bptree/view/answer.h"

enum {
    QUERY_JOB_BYTES = 2 << 20 /* the most text that a thread should make before it is printed */
};

enum query_method {
    QUERY_IN_PLACE,
    QUERY_SWEPT,
    QUERY_LOADED
};

/* It must not move while it is open. */
struct query {
    struct partial_tree partial; /* it has no stubs once the index is loaded */
    struct file_sweep sweep;
    const struct index_file *index;
    const struct answer_style *style; /* set it before anything is announced or printed */
    enum query_method method;
    bool lacks_memory; /* for a sweep or a load, so it stays in place */
    uint64_t keys_sought;
};

/* An index of more than `small_bytes` starts in place. Close the query whatever the result. */
bool query_open(struct query *query, const struct index_file *index, uint64_t small_bytes,
                struct error *error);
void query_close(struct query *query);

/*
 * Call this before so many more keys are sought. For many keys it turns to a sweep or loads the
 * index, but only if that leaves enough memory for the searches. So a search that works under one
 * limit on memory also works under a higher one. It may lower the limit on threads to 1 to save
 * memory, so no parallel job may be running.
 */
bool query_expect(struct query *query, size_t keys, struct error *error);

/* Prints the path of each row's key, in order. A query that is swept has no paths. */
bool query_print_paths(struct query *query, const struct pair *rows, size_t count,
                       struct error *error);

#endif
