/* Turns the text of operands and options into values, for all commands. */
#ifndef BPTREE_CLI_OPTION_VALUES_H
#define BPTREE_CLI_OPTION_VALUES_H

#include <stdbool.h>
#include <stdint.h>

#include "bptree/cli/command_line.h"
#include "bptree/tree/rules.h"

/*
 * These turn a text into a value, or fail with ERROR_USAGE. A NULL text stands for an option that
 * was not given, and leaves the value as it is.
 */
bool read_integer(const char *text, const char *what, int64_t *number, struct error *error);
bool read_count(const char *text, const char *what, int64_t least, uint64_t *count,
                struct error *error);
bool read_option_count(const struct command_line *line, enum option option, int64_t least,
                       uint64_t *count, struct error *error);

/* `*choice` becomes the position of the value among the option's choices. */
bool read_choice(const struct command_line *line, enum option option, size_t *choice,
                 struct error *error);

bool read_between(const char *text, const char *what, uint32_t least, uint32_t most,
                  uint32_t *count, struct error *error);
bool read_rules(const char *text, struct shape *shape, struct error *error);

#endif
