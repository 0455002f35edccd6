/* Every command and option, with what each takes and goes with. */
#include "bptree/cli/options.h"

#define WITH(command) (UINT32_C(1) << OPTION_##command)
#define CHANGES (WITH(INSERT) | WITH(DELETE))
#define QUERIES (WITH(SEARCH) | WITH(RANGE))
#define READS_ROWS (CHANGES | WITH(SEARCH))
#define EXERCISES (WITH(EXERCISE) | WITH(EXPLAIN))
#define ANY UINT32_MAX

/* The choices stand in the order of the enums that they select from. */
const struct option_spec option_table[OPTION_TOTAL] = {
    [OPTION_CREATE] = {"--create", "-c", "INDEX DEGREE", ANY},
    [OPTION_INSERT] = {"--insert", "-i", "INDEX FILE", ANY},
    [OPTION_DELETE] = {"--delete", "-d", "INDEX FILE", ANY},
    [OPTION_SEARCH] = {"--search", "-s", "INDEX KEY", ANY},
    [OPTION_RANGE] = {"--range", "-r", "INDEX START END", ANY},
    [OPTION_EXERCISE] = {"--exercise", "-x", "DEGREE WORD...", ANY},
    [OPTION_EXPLAIN] = {"--explain", NULL, "DEGREE", ANY},
    [OPTION_CHECK] = {"--check", NULL, "INDEX", ANY},
    [OPTION_SALVAGE] = {"--salvage", NULL, "INDEX", ANY},
    [OPTION_STATS] = {"--stats", NULL, "INDEX", ANY},
    [OPTION_DRAW] = {"--draw", NULL, "INDEX", ANY},
    [OPTION_COMPARE] = {"--compare", NULL, "COMMAND...", ANY},
    [OPTION_HELP] = {"--help", "-h", NULL, ANY},
    [OPTION_VERSION] = {"--version", NULL, NULL, ANY},
    [OPTION_RULES] = {"--rules", NULL, "NAME[,SETTING=VALUE...]",
                      WITH(CREATE) | EXERCISES | WITH(COMPARE)},
    [OPTION_LEAF_KEYS] = {"--leaf-keys", NULL, "N", EXERCISES},
    [OPTION_LOAD] = {"--load", NULL, "N", WITH(EXERCISE)},
    [OPTION_QUIZ] = {"--quiz", NULL, "SEED", WITH(EXERCISE)},
    [OPTION_SHEETS] = {"--sheets", NULL, "N", WITH(EXERCISE)},
    [OPTION_SOLUTION] = {"--solution", NULL, NULL, WITH(EXERCISE)},
    [OPTION_MARK] = {"--mark", NULL, "FILE", WITH(EXERCISE)},
    [OPTION_LAST] = {"--last", NULL, NULL, WITH(EXERCISE)},
    [OPTION_MIDWAY] = {"--midway", NULL, NULL, WITH(EXERCISE)},
    [OPTION_ON_DUPLICATE] = {"--on-duplicate", NULL, "skip|replace|error", WITH(INSERT)},
    [OPTION_TRACE] = {"--trace", NULL, NULL, CHANGES | WITH(EXERCISE)},
    [OPTION_COLUMNS] = {"--columns", NULL, "K,V", READS_ROWS},
    [OPTION_DELIMITER] = {"--delimiter", NULL, "C", READS_ROWS},
    [OPTION_SKIP_LINES] = {"--skip-lines", NULL, "N", READS_ROWS},
    [OPTION_SKIP_BAD_ROWS] = {"--skip-bad-rows", NULL, NULL, READS_ROWS},
    [OPTION_KEYS] = {"--keys", NULL, "FILE", WITH(SEARCH)},
    [OPTION_PATH] = {"--path", NULL, "lines|inline|found|none", QUERIES},
    [OPTION_NOT_FOUND] = {"--not-found", NULL, "TEXT", QUERIES},
    [OPTION_EMPTY] = {"--empty", NULL, "TEXT", QUERIES},
    [OPTION_SEPARATOR] = {"--separator", NULL, "TEXT", QUERIES},
    [OPTION_REVERSE] = {"--reverse", NULL, NULL, WITH(RANGE)},
    [OPTION_LIMIT] = {"--limit", NULL, "N", WITH(RANGE)},
    [OPTION_COUNT] = {"--count", NULL, NULL, WITH(RANGE)},
    [OPTION_JSON] = {"--json", NULL, NULL, WITH(STATS) | EXERCISES | WITH(COMPARE)},
    [OPTION_FORMAT] = {"--format", NULL, "text|svg|dot|html|brackets|tikz",
                       WITH(DRAW) | CHANGES | WITH(EXERCISE)},
    [OPTION_OUTPUT] = {"--output", "-o", "FILE", WITH(DRAW) | CHANGES | WITH(EXERCISE)},
    [OPTION_KEY] = {"--key", NULL, "K", WITH(DRAW)},
    [OPTION_DEPTH] = {"--depth", NULL, "N", WITH(DRAW) | WITH(EXPLAIN)},
    [OPTION_REQUIRE] = {"--require", NULL, "STAGE,...", WITH(COMPARE)},
    [OPTION_SEED] = {"--seed", NULL, "N", WITH(COMPARE)},
    [OPTION_CASES] = {"--cases", NULL, "N", WITH(COMPARE)},
    [OPTION_ROWS] = {"--rows", NULL, "N", WITH(COMPARE)},
    [OPTION_TIMEOUT] = {"--timeout", NULL, "N", WITH(COMPARE)},
    [OPTION_FOLDER] = {"--folder", NULL, "DIR", WITH(COMPARE)},
    [OPTION_NO_DELETES] = {"--no-deletes", NULL, NULL, WITH(COMPARE)},
    [OPTION_NO_SHRINK] = {"--no-shrink", NULL, NULL, WITH(COMPARE)},
    [OPTION_THREADS] = {"--threads", NULL, "N", ANY},
    [OPTION_QUIET] = {"--quiet", "-q", NULL, ANY},
};

const char *option_label(enum option option)
{
    const struct option_spec *spec = &option_table[option];
    return spec->short_name != NULL ? spec->short_name : spec->name;
}
