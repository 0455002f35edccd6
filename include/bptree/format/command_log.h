/* The command-log layout: `i KEY VALUE` and `d KEY` lines, replayed in order. */
#ifndef BPTREE_FORMAT_COMMAND_LOG_H
#define BPTREE_FORMAT_COMMAND_LOG_H

#include <stdbool.h>

#include "bptree/format/node_reader.h"

/* The whole body, into an empty tree. */
bool command_log_replay(struct node_reader *reader, struct tree *tree, struct error *error);

/* One line. `*inserts` is false for a delete. */
bool command_log_parse(const struct line *line, bool *inserts, struct pair *pair,
                       struct error *error);

#endif
