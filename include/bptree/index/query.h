/*
 * Searches and ranges. A small index is loaded whole, and a large one is searched in the file. For
 * very many keys, reading all of it is faster: in one sweep (sweep.h) if only values are wanted, or
 * by loading it if paths are wanted too. The answers are always the same.
 */
#ifndef BPTREE_INDEX_QUERY_H
#define BPTREE_INDEX_QUERY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/index/division.h"
#include "bptree/view/answer.h"

enum {
    QUERY_JOB_BYTES = 2 << 20 /* the most text that a thread should make before it is printed */
};

/* Finds the values of many keys. A zeroed one is closed. It must not move while it is open. */
struct file_sweep {
    struct partial_tree partial;
    struct division division;
    struct sweep keys; /* add to these, answer them, and start again */
};

/* Takes less room for keys if memory is short. Close the sweep whatever the result. */
bool file_sweep_open(struct file_sweep *sweep, const struct index_file *index, struct error *error);
void file_sweep_close(struct file_sweep *sweep);

/* Reads the whole index once. Damage is an error at its first line. */
bool file_sweep_answer(struct file_sweep *sweep, struct error *error);

struct query {
    struct partial_tree partial; /* its tree is whole once the index is loaded */
    struct file_sweep sweep;
    const struct index_file *index;
    const struct answer_style *style; /* set it before anything is announced or printed */
    bool is_loaded;
    bool is_swept;
    bool lacks_memory; /* for either */
    uint64_t keys_sought;
};

/* An index of more than `small_bytes` starts in place. Close the query whatever the result. */
bool query_open(struct query *query, const struct index_file *index, uint64_t small_bytes,
                struct error *error);
void query_close(struct query *query);

/*
 * Announces keys. It turns to a sweep or loads the index if that is cheaper, and if there is memory
 * for all that the searches need besides; so more memory never makes them fail. When memory is
 * short it lowers the limit on threads to 1, so no job may be running.
 */
bool query_expect(struct query *query, size_t keys, struct error *error);

/* Prints the path of each row's key, in order. Once the query is swept, ask its sweep instead. */
bool query_print_paths(struct query *query, const struct pair *rows, size_t count,
                       struct error *error);

/* A query takes one range at most. This prints it on several threads, if it is not loaded. */
bool query_print_range(struct query *query, struct range range, bool *printed_any,
                       struct error *error);

/* Reads no further than the sink asks, on one thread. A sink that ends the scan is no failure. */
bool query_scan(struct query *query, struct range range, struct pair_sink sink,
                struct error *error);

#endif
