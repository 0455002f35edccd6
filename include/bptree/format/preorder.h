/* A node line of the main layout: `LEAF COUNT key,value key,value ... `. */
#ifndef BPTREE_FORMAT_PREORDER_H
#define BPTREE_FORMAT_PREORDER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/format/node_reader.h"

node_parser preorder_parse;

/* Reads one node without its children, and verifies it. `height` is as for verify_node. */
bool preorder_read_node(struct node_reader *reader, const struct place *place, uint32_t height,
                        struct node **node, struct error *error);

struct node_start {
    bool is_leaf;
    int64_t key;
};

/* Passes a node, and reads only its first key. A binary search in the file needs no more. */
bool preorder_peek(struct node_reader *reader, const struct place *place, struct node_start *start,
                   struct error *error);

/* Prints the node's line, as a save writes it. */
void preorder_add_node(struct buffer *text, const struct node *node);

#endif
