/* The operands of -x and --explain, and the options that shape their tree. */
#ifndef BPTREE_CLI_EXERCISE_OPTIONS_H
#define BPTREE_CLI_EXERCISE_OPTIONS_H

#include <stdbool.h>

#include "bptree/cli/request.h"

/* The line has at least the degree. Any failure is ERROR_USAGE. */
bool exercise_options_read(const struct command_line *line, struct request *request,
                           struct error *error);

#endif
