/*
 * Reads the numbered-nodes layout, which only other programs write: `$ PARENT SELF / key value /
 * ...` lines, then `@` and the leaves.
 */
#ifndef BPTREE_FORMAT_NUMBERED_H
#define BPTREE_FORMAT_NUMBERED_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/format/node_reader.h"

/* Reads the whole body. `*root` stays NULL for an empty tree. */
bool numbered_read(struct node_reader *reader, struct node **root, struct error *error);

/* Takes `$ PARENT SELF` and the slash after it. */
bool numbered_parse_head(struct fields *fields, int64_t *parent, int64_t *self,
                         struct error *error);

#endif
