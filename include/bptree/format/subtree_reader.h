/* Whole subtrees from lines in preorder, each node verified against its place. */
#ifndef BPTREE_FORMAT_SUBTREE_READER_H
#define BPTREE_FORMAT_SUBTREE_READER_H

#include <stdbool.h>

#include "bptree/format/node_reader.h"

/* Links the leaves too. `*root` is NULL if the reader skims. After damage, the subtree is fit only
 * to be released. */
bool subtree_read(struct node_reader *reader, node_parser *parse, const struct place *place,
                  struct node **root, struct error *error);

/*
 * Verifies and tallies a subtree in the preorder layout, and keeps none of it. `*original` becomes
 * the pair of it that a B+ tree's separator would be a copy of.
 */
bool subtree_skim(struct node_reader *reader, const struct place *place, struct pair *original,
                  struct error *error);

#endif
