/* The commands, and what they share. Only cli/ writes to standard error or picks an exit status. */
#ifndef BPTREE_CLI_CLI_H
#define BPTREE_CLI_CLI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/request.h"

enum exit_status {
    EXIT_DONE = 0,
    EXIT_FAILED = 1,
    EXIT_USAGE = 2
};

/* Reorders `argv`. */
enum exit_status cli_run(int argc, char **argv);

/* What a command leaves in `out` goes to standard output, even if it has failed. */
typedef bool command_function(const struct request *request, struct buffer *out,
                              struct error *error);

command_function command_create;
command_function command_change;
command_function command_query;
command_function command_exercise;
command_function command_explain;
command_function command_check;
command_function command_salvage;
command_function command_stats;
command_function command_draw;
command_function command_compare; /* fails with ERROR_NONE if the other program differs */
command_function command_help;

#endif
