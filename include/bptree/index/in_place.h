/*
 * Searches the file itself, without loading it.
 *
 * In the main layout, a subtree is a run of lines, and the leaves are in key order. So a binary
 * search over the bytes can find a subtree. To find the child after the separator 40, jump to the
 * middle of the parent's subtree and read on to the next leaf. If that leaf's keys are below 40,
 * the child starts later; otherwise it starts there or earlier. Each node on the path is verified.
 */
#ifndef BPTREE_INDEX_IN_PLACE_H
#define BPTREE_INDEX_IN_PLACE_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/format/node_reader.h"
#include "bptree/tree/scan.h"

/* A stretch of the file: the lines of the subtrees `first` to `last` under `parent`. */
struct extent {
    struct node *parent; /* NULL if the extent is the root's subtree */
    struct place place;  /* of `parent` */
    uint32_t first;
    uint32_t last;
    uint64_t begin;
    uint64_t end;
};

/*
 * Takes the height from the leftmost path, then follows the rightmost to the end of the file,
 * which shows whether the file is cut off. Nodes come from `pool`. Release the reader's `lines`
 * whatever the result.
 */
bool in_place_open(struct node_reader *reader, const struct index_file *index,
                   enum line_naming naming, struct node_pool *pool, struct error *error);

/* Another reader of the same file, for loading extents. Release its `lines` afterwards. */
struct node_reader in_place_reader(const struct node_reader *first, struct node_pool *pool);

/* One search in place takes about as long as loading this many bytes of the index. */
uint64_t in_place_search_cost(const struct index_file *index);

/* As tree_descend. The path's nodes have no children, and go back with in_place_release_path. */
bool in_place_descend(struct node_reader *reader, int64_t key, const struct rules *rules,
                      struct path *path, struct error *error);
void in_place_release_path(struct node_reader *reader, const struct path *path);

static inline uint32_t extent_subtrees(const struct extent *extent)
{
    return extent->last - extent->first + 1;
}

struct extent extent_of_root(const struct index_file *index);
struct place extent_place(const struct extent *extent, uint32_t slot);

/* Points a reader at the extent's bytes. */
void extent_seek(const struct extent *extent, struct node_reader *reader);

/* Reads the root of an extent of one subtree. It becomes `parent`, with all of its children. */
bool extent_open(struct node_reader *reader, struct extent *extent, struct error *error);

/* Drops the children outside `first` to `last`. */
bool extent_narrow(struct node_reader *reader, struct extent *extent, uint32_t first, uint32_t last,
                   struct error *error);

#endif
