/*
 * Divides a large index into extents (in_place.h), in key order, so that threads can read one
 * extent each. All code that reads much of an index uses this.
 */
#ifndef BPTREE_INDEX_DIVISION_H
#define BPTREE_INDEX_DIVISION_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/index/partial_tree.h"

/* One extent in the hands of a worker. A leaf that is open already counts as one, of no bytes. */
struct extent_job {
    struct extent extent;
    struct node **nodes; /* its stubs, or the leaf, among their parent's children */
    bool is_open;
    /* The open branches whose lines come just before it: `top`, its first child, and so on. */
    const struct node *top;
    uint32_t branches;
    size_t number; /* among the extents, unless they are taken lazily */

    void *context;
    struct node_reader *reader; /* the worker's own */
    struct flat *flat;          /* likewise */
    struct buffer *text;        /* for finishing, and for taking in turn; empty at first */
    struct error *error;
};

/* Extents are taken side by side, and finished one by one in their order. The pace says when. */
enum pace {
    FINISH_AFTER_ALL,
    FINISH_IN_TURN,   /* by the worker that took it, before it takes another */
    FINISH_MEANWHILE, /* on one thread, which does not wait for the taking */
    TAKE_LAZILY       /* one thread takes and finishes each extent before the next is sought */
};

struct extent_work {
    const char *stage;     /* for the progress bar */
    struct range range;    /* if it is reversed, no node may be open yet */
    uint64_t most_bytes;   /* in an extent that is not a single leaf */
    uint32_t most_workers; /* as for parallel_run_on */
    enum pace pace;
    void *context;
    bool (*take)(const struct extent_job *job);
    bool (*finish)(const struct extent_job *job); /* or NULL, if lazily or after all */
};

/* Stops at the first job that fails. `tally` is of the open nodes and of all that the jobs read. */
bool work_on_extents(struct partial_tree *partial, const struct extent_work *work,
                     struct tally *tally, struct error *error);

/* The same in steps, for work that is done more than once. A zeroed division is a closed one. */
struct division {
    struct partial_tree *partial;
    struct extent_work work;
    struct extent_worker *workers;
    uint32_t worker_count;
    struct extent_job *jobs;
    size_t count;
    size_t capacity;
    uint64_t bytes;
    /* The branches that have been entered since the last extent. */
    const struct node *top;
    uint32_t branches;
    struct error *error;
};

/* Close it whatever the result. */
bool division_open(struct division *division, struct partial_tree *partial,
                   const struct extent_work *work, struct error *error);
bool division_run(struct division *division, struct error *error);
void division_close(struct division *division);

#define EXTENTS_OF_ANY_SIZE UINT64_MAX
#define LEAST_EXTENT_BYTES (256U << 10) /* so few bytes do not repay a thread */

/*
 * The work of skimming a whole index, to be used or varied. Threads can share its extents evenly,
 * and they have at most `wanted_bytes`. That wish, but not the sharing, gives way to a bound on
 * open nodes. The workers are few, so that the memory stays small whatever the size of the index.
 */
struct extent_work skimming_work(const struct index_file *index, uint64_t wanted_bytes);

/* The work of flattening a whole index, and the most memory that its workers take. */
struct extent_work flattening_work(const struct index_file *index);
size_t flattening_bytes(const struct index_file *index);

/* Puts the extent's subtrees in the place of its stubs. */
bool extent_load(const struct extent_job *job);

/* Verifies it in little memory. Each stub's memo gets the pair that a separator would copy. */
bool extent_skim(const struct extent_job *job);

/* Skims it into the job's flat. */
bool extent_flatten(const struct extent_job *job);

#endif
