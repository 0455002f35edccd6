/* Reads the two layouts that only other programs write: numbered nodes, and a command log. */
#ifndef BPTREE_FORMAT_LAYOUTS_H
#define BPTREE_FORMAT_LAYOUTS_H

#include "bptree/format/node_reader.h"

/* The whole body. `*root` stays NULL for an empty tree. */
bool numbered_read(struct node_reader *reader, struct node **root, struct error *error);

/* Takes `$ PARENT SELF` and the slash after it. */
bool numbered_parse_head(struct fields *fields, int64_t *parent, int64_t *self,
                         struct error *error);

/* The whole body, into an empty tree. */
bool command_log_replay(struct node_reader *reader, struct tree *tree, struct error *error);

/* One line. `*inserts` is false for a delete. */
bool command_log_parse(const struct line *line, bool *inserts, struct pair *pair,
                       struct error *error);

#endif
