/* A range of an index, divided in place into pieces small enough to load one at a time. */
#ifndef BPTREE_PIECES_H
#define BPTREE_PIECES_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/in_place.h"

struct piece_visitor {
    /* Returns false to stop, having set `error` if that is the reason. */
    bool (*visit)(void *context, const struct piece *piece, struct error *error);
    void *context;
};

/*
 * Visits, in the range's direction, pieces that together cover it. A piece is a single leaf, or
 * has at most `most_bytes`. Each node that is opened on the way stays in the pool and is hung
 * under its parent, the root at `*root`. False if the visitor stopped or there was an error.
 */
bool pieces_visit(struct in_place *in_place, struct range range, uint64_t most_bytes,
                  struct node **root, struct piece_visitor visitor, struct error *error);

/* All of those pieces at once, and a reader for each worker that is to load them. */
struct piece_plan {
    struct piece *pieces;
    size_t count;
    size_t capacity;
    struct node *root;
    struct node_reader *readers;
};

/* Worker w's reader takes nodes from pools[w]. Release the plan whatever the result. */
bool piece_plan_make(struct piece_plan *plan, struct in_place *in_place, struct range range,
                     uint64_t most_bytes, struct node_pool *pools, struct error *error);
void piece_plan_release(struct piece_plan *plan);

/* Where the subtree of child `slot` belongs. */
static inline struct node **piece_child(const struct piece *piece, uint32_t slot,
                                        struct node **root)
{
    return piece->parent == NULL ? root : &node_children(piece->parent)[slot];
}

/* Reads the piece's subtrees, and hangs them under their parent. */
bool piece_load(const struct piece *piece, struct node_reader *reader, struct node **root,
                struct error *error);

#endif
