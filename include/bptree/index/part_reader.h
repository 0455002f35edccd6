/* The three ways to read a part of a partial tree. Each of them verifies every line. */
#ifndef BPTREE_INDEX_PART_READER_H
#define BPTREE_INDEX_PART_READER_H

#include <stdbool.h>

#include "bptree/format/sorted_pairs.h"
#include "bptree/index/part_walk.h"

/* One thread's means to read parts. */
struct part_reader {
    struct node_reader nodes; /* it tallies all that it reads */
    struct sorted_pairs pairs;
};

/* `worker` is the thread's number in a parallel run. */
struct part_reader part_reader_of(const struct partial_tree *partial, uint32_t worker);
void part_reader_release(struct part_reader *reader);

/* Puts the part's subtrees in the place of its stubs. */
bool part_load(struct part_reader *reader, const struct tree_part *part, struct error *error);

/* Keeps no node. Each stub notes the pair of its subtree that a separator would copy. */
bool part_skim(struct part_reader *reader, const struct tree_part *part, struct error *error);

/* Skims the part, and leaves its pairs in reader->pairs. */
bool part_list_pairs(struct part_reader *reader, const struct tree_part *part, struct error *error);

#endif
