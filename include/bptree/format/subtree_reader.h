/* Whole subtrees from lines in preorder, each node verified against its place. */
#ifndef BPTREE_FORMAT_SUBTREE_READER_H
#define BPTREE_FORMAT_SUBTREE_READER_H

#include <stdbool.h>

#include "bptree/format/node_reader.h"

/* Links the leaves too. If faults were listed, the subtree is fit only to be released. */
bool subtree_read(struct node_reader *reader, node_parser *parse, const struct place *place,
                  struct node **root, struct error *error);

#endif
