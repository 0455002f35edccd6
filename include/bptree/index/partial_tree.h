/*
 * A tree of which only some nodes have been read. Each unread subtree is a stub: a small node that
 * knows its position in the file. The usual insert and delete work on such a tree, once the nodes
 * that they need have been read. To them, a stub is a child like any other.
 */
#ifndef BPTREE_INDEX_PARTIAL_TREE_H
#define BPTREE_INDEX_PARTIAL_TREE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/index/in_place.h"

struct partial_tree {
    struct node_reader reader; /* it tallies the nodes that have been opened */
    struct tree tree; /* while it has stubs, its pair count and its leaves' links mean nothing */
    struct arena stubs;
};

/* For an index that index_is_large accepts. The root is a stub. Close it whatever the result. */
bool partial_open(struct partial_tree *partial, const struct index_file *index,
                  enum line_naming naming, struct error *error);
void partial_close(struct partial_tree *partial);

static inline const struct index_file *partial_index(const struct partial_tree *partial)
{
    return partial->reader.lines.index;
}

/* The most memory that opening one branch takes, with a stub for each child. */
uint64_t open_node_bytes(const struct index_file *index);

/* Opens every node that an insert, or a delete, of the key can touch. */
bool partial_reach(struct partial_tree *partial, int64_t key, bool deletes, struct error *error);

static inline bool node_is_stub(const struct node *node)
{
    return node->kind == NODE_STUB;
}

/* The pair of the stub's subtree that a separator would copy. It is set when that is skimmed. */
struct pair *stub_original(struct node *stub);

/* Whether the second stub's subtree comes right after the first one's, under the same parent. */
bool stubs_adjoin(const struct node *first, const struct node *second);

/* Finds the bytes of `count` stubs that adjoin. */
bool stubs_locate(struct partial_tree *partial, struct node *const *stubs, uint32_t count,
                  struct extent *extent, struct error *error);

/* If `*child` is a stub, puts its node there, with stubs for children. */
bool stub_open(struct partial_tree *partial, struct node **child, struct error *error);

#endif
