/* A node line of the main layout: `LEAF COUNT key,value key,value ... `. */
#ifndef BPTREE_FORMAT_PREORDER_H
#define BPTREE_FORMAT_PREORDER_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/format/node_reader.h"

node_parser preorder_parse;

/* One node without its children, verified against its place. `height` is as for verify_node. */
bool preorder_read_node(struct node_reader *reader, const struct place *place, uint32_t height,
                        struct node **node, struct error *error);

struct node_start {
    bool is_leaf;
    int64_t key;
};

/* Passes a node, and verifies no more than its start: enough to steer a search for another line. */
bool preorder_peek(struct node_reader *reader, const struct place *place, struct node_start *start,
                   struct error *error);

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

void preorder_add_node(struct buffer *text, const struct node *node);

#endif
