/*
 * Operands and values that several commands read alike. Any failure is ERROR_USAGE. A reader leaves
 * its result alone if the text is NULL, which is an option that was not given.
 */
#ifndef BPTREE_CLI_OPTION_VALUES_H
#define BPTREE_CLI_OPTION_VALUES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/cli/options.h"
#include "bptree/tree/rules.h"

bool read_integer(const char *text, const char *what, int64_t *number, struct error *error);
bool read_count(const char *text, const char *what, int64_t least, uint64_t *count,
                struct error *error);
bool read_option_count(const struct command_line *line, enum option option, int64_t least,
                       uint64_t *count, struct error *error);

/* `*choice` becomes the position of the value among the option's choices. */
bool read_choice(const struct command_line *line, enum option option, size_t *choice,
                 struct error *error);

bool read_degree(const char *text, uint32_t *degree, struct error *error);
bool read_rules(const char *text, struct shape *shape, struct error *error);

#endif
