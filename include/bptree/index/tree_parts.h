/* A partial tree as a list in key order, of its open leaves and the runs of stubs between them. */
#ifndef BPTREE_INDEX_TREE_PARTS_H
#define BPTREE_INDEX_TREE_PARTS_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/buffer.h"
#include "bptree/index/partial_tree.h"

struct part {
    struct node **nodes;    /* in their parent: an open leaf, or a run of stubs that adjoin */
    const struct node *top; /* the highest node whose subtree starts with this part */
    bool is_run;
    struct extent extent; /* of a run */
};

struct tree_parts {
    struct partial_tree *partial;
    struct part *list;
    size_t count;
    size_t capacity;
    struct node_reader *readers; /* one for each worker */
};

#define PARTS_ANY_SIZE UINT64_MAX

/*
 * Opens as many stubs as it takes to share the runs evenly among threads, and to keep them within
 * `wanted_bytes`. That wish gives way to a bound on the open nodes, whatever the size of the index.
 * Release the parts whatever the result.
 */
bool parts_list(struct tree_parts *parts, struct partial_tree *partial, uint64_t wanted_bytes,
                struct error *error);
void parts_release(struct tree_parts *parts);

/* Adds the lines of the open nodes that start with the part. A run's own lines come after them. */
void part_add_open_nodes(struct buffer *text, const struct part *part);

/* Each takes one part on one worker, and does nothing unless it is a run. */
bool part_load(const struct tree_parts *parts, size_t number, uint32_t worker, struct error *error);

/* Verifies it in little memory. Each stub's memo gets the pair that a separator would copy. */
bool part_skim(const struct tree_parts *parts, size_t number, uint32_t worker, struct error *error);

/* All of them, side by side. */
bool parts_skim(struct tree_parts *parts, struct error *error);

/* How many workers may skim at once, so that their memory stays small together. */
uint32_t parts_most_skimmers(const struct tree_parts *parts);

/* Of the whole file, once every part has been loaded or skimmed. */
struct tally parts_tally(const struct tree_parts *parts);

#endif
