/* Reads whole subtrees, and verifies each node against the separators above it. */
#ifndef BPTREE_FORMAT_SUBTREE_READER_H
#define BPTREE_FORMAT_SUBTREE_READER_H

#include <stdbool.h>

#include "bptree/format/node_reader.h"

/*
 * Reads a whole subtree in any layout, and links its leaves. `*root` is NULL if the reader skims.
 * After damage, the subtree is fit only to be released.
 */
bool subtree_read(struct node_reader *reader, node_parser *parse, const struct place *place,
                  struct node **root, struct error *error);

/*
 * Verifies and tallies a subtree in the preorder layout, and keeps none of it. `*original` becomes
 * the pair of it that a B+ tree's separator would be a copy of.
 */
bool subtree_skim(struct node_reader *reader, const struct place *place, struct pair *original,
                  struct error *error);

#endif
