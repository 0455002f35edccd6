/* Splits the words of a command line into a command, options and operands. */
#ifndef BPTREE_CLI_COMMAND_LINE_H
#define BPTREE_CLI_COMMAND_LINE_H

#include <stdbool.h>
#include <stddef.h>

#include "bptree/base/error.h"
#include "bptree/cli/options.h"

#define USAGE_ERROR(error, ...) error_set((error), ERROR_USAGE, NOWHERE, __VA_ARGS__)

struct command_line {
    enum option command;
    const char *values[OPTION_TOTAL]; /* NULL if not given; "" for an option that takes none */
    char **operands;
    size_t operand_count;
};

/* Checks the names, and that the options fit the command. Gathers the operands within `argv`. */
bool command_line_parse(int argc, char **argv, struct command_line *line, struct error *error);

/* The label of the first of the options that is given, or NULL. */
const char *first_given(const struct command_line *line, const enum option *options, size_t count);

#endif
