/* Lists the commands and options, splits a command line into them, and reads their values. */
#ifndef BPTREE_CLI_OPTIONS_H
#define BPTREE_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/error.h"
#include "bptree/tree/rules.h"

#define USAGE_ERROR(error, ...) error_set((error), ERROR_USAGE, NOWHERE, __VA_ARGS__)

/* The commands come first. */
enum option {
    OPTION_CREATE,
    OPTION_INSERT,
    OPTION_DELETE,
    OPTION_SEARCH,
    OPTION_RANGE,
    OPTION_EXERCISE,
    OPTION_EXPLAIN,
    OPTION_CHECK,
    OPTION_SALVAGE,
    OPTION_STATS,
    OPTION_DRAW,
    OPTION_COMPARE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_RULES,
    OPTION_LEAF_KEYS,
    OPTION_LOAD,
    OPTION_QUIZ,
    OPTION_SHEETS,
    OPTION_SOLUTION,
    OPTION_MARK,
    OPTION_LAST,
    OPTION_MIDWAY,
    OPTION_ON_DUPLICATE,
    OPTION_TRACE,
    OPTION_COLUMNS,
    OPTION_DELIMITER,
    OPTION_SKIP_LINES,
    OPTION_SKIP_BAD_ROWS,
    OPTION_KEYS,
    OPTION_PATH,
    OPTION_NOT_FOUND,
    OPTION_EMPTY,
    OPTION_SEPARATOR,
    OPTION_REVERSE,
    OPTION_LIMIT,
    OPTION_COUNT,
    OPTION_JSON,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_KEY,
    OPTION_DEPTH,
    OPTION_REQUIRE,
    OPTION_SEED,
    OPTION_CASES,
    OPTION_ROWS,
    OPTION_TIMEOUT,
    OPTION_FOLDER,
    OPTION_NO_DELETES,
    OPTION_NO_SHRINK,
    OPTION_THREADS,
    OPTION_QUIET,
    OPTION_TOTAL,
    COMMAND_TOTAL = OPTION_RULES
};

struct option_spec {
    const char *name;       /* with its dashes */
    const char *short_name; /* or NULL */
    /* A command's operands; an option's value, or its choices between bars; NULL for none. */
    const char *takes;
    uint32_t commands; /* a bit for each that an option goes with */
};

extern const struct option_spec option_table[OPTION_TOTAL];

/* As a message would name it: the short name if there is one. */
const char *option_label(enum option option);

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
