/* Lists the commands and options, with what each takes and goes with. See option_table.c. */
#ifndef BPTREE_CLI_OPTIONS_H
#define BPTREE_CLI_OPTIONS_H

#include <stddef.h>
#include <stdint.h>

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

#endif
