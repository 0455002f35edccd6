/*
 * Divides a partial tree into parts (part_walk.h), and has threads read one part each: in any
 * order, or in key order. All code that reads much of a large index uses this.
 */
#ifndef BPTREE_INDEX_DIVISION_H
#define BPTREE_INDEX_DIVISION_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/index/part_reader.h"
#include "bptree/index/reading_plan.h"

/* A zeroed division is a closed one. */
struct division {
    struct partial_tree *partial;
    struct reading_plan plan;
    struct tree_part *parts; /* in key order */
    size_t count;
    size_t capacity;
    uint64_t bytes;              /* of all parts */
    struct part_reader *readers; /* one for each worker */
    uint32_t reader_count;
};

/* Close it whatever the result. */
bool division_open(struct division *division, struct partial_tree *partial,
                   struct reading_plan plan, struct error *error);

/* Returns the tally of the tree's open nodes, and of all that the jobs have read. */
struct tally division_close(struct division *division);

/* One part in the hands of a worker. */
struct part_job {
    const struct tree_part *part;
    size_t number; /* of the part */
    void *context;
    struct part_reader *reader; /* the worker's own */
    struct buffer *text;        /* likewise, and empty at first; NULL for jobs in any order */
    struct error *error;
};

typedef bool part_function(const struct part_job *job);

/* Several threads take parts at once. This and the next stop at the first job that fails. */
bool division_in_any_order(struct division *division, part_function *take, void *context,
                           struct error *error);

/* The same, but each thread then waits for its part's turn, and finishes it while no other does. */
bool division_in_order(struct division *division, part_function *take, part_function *finish,
                       void *context, struct error *error);

#endif
