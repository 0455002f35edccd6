/*
 * A partial tree divided into extents, in key order, for threads to take one at a time. Stubs are
 * opened until each extent is small enough. Loading, checking, saving and ranges all start here.
 */
#ifndef BPTREE_INDEX_DIVISION_H
#define BPTREE_INDEX_DIVISION_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/index/partial_tree.h"

/* An extent, and where it hangs in the tree. A leaf that is open already counts as one too. */
struct tree_extent {
    struct extent in_file; /* an open leaf has its place here, and no bytes */
    struct node **nodes;   /* the stubs or the leaf, among their parent's children */
    bool is_open;
    /* The open branches whose lines come just before it: `top`, its first child, and so on. */
    const struct node *top;
    uint32_t branches;
};

struct extent_visitor {
    /* Returns false to stop, having set `error` if that is the reason. */
    bool (*visit)(void *context, const struct tree_extent *extent, struct error *error);
    void *context;
};

/*
 * Visits extents that together cover the range. Each is a single leaf, or has at most `most_bytes`.
 * For a reverse range, no node may be open yet. False if the visitor stopped or there was an error.
 */
bool divide_range(struct partial_tree *partial, struct range range, uint64_t most_bytes,
                  struct extent_visitor visitor, struct error *error);

/* All of those extents at once, and a reader for each worker. */
struct division {
    struct partial_tree *partial;
    struct tree_extent *list;
    size_t count;
    size_t capacity;
    struct node_reader *readers;
};

/* Release the division whatever the result. */
bool division_of_range(struct division *division, struct partial_tree *partial, struct range range,
                       uint64_t most_bytes, struct error *error);

#define EXTENTS_OF_ANY_SIZE UINT64_MAX

/*
 * The same for the whole tree, in extents that threads can share evenly and that have at most
 * `wanted_bytes`. That wish gives way to a bound on the open nodes, whatever the size of the index.
 */
bool division_of_tree(struct division *division, struct partial_tree *partial,
                      uint64_t wanted_bytes, struct error *error);
void division_release(struct division *division);

/* Puts the extent's subtrees in the place of its stubs. */
bool extent_load(const struct tree_extent *extent, struct node_reader *reader, struct error *error);

/* Verifies it in little memory. Each stub's memo gets the pair that a separator would copy. */
bool extent_skim(const struct tree_extent *extent, struct node_reader *reader, struct error *error);

/* Skims every extent, side by side. */
bool division_skim(struct division *division, struct error *error);

/* How many workers may skim at once, so that their memory stays small together. */
uint32_t division_most_skimmers(const struct division *division);

/* Of the whole file, once every extent has been loaded or skimmed. */
struct tally division_tally(const struct division *division);

#endif
