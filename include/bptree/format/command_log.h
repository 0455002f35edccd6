/* Reads the command-log layout, which only other programs write: `i KEY VALUE` and `d KEY` lines.
 */
#ifndef BPTREE_FORMAT_COMMAND_LOG_H
#define BPTREE_FORMAT_COMMAND_LOG_H

#include <stdbool.h>

#include "bptree/format/node_reader.h"

/* Runs all the commands in order, on a tree that starts empty. */
bool command_log_replay(struct node_reader *reader, struct tree *tree, struct error *error);

/* Parses one line. `*inserts` is false for a delete. */
bool command_log_parse(const struct line *line, bool *inserts, struct pair *pair,
                       struct error *error);

#endif
