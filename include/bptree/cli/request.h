/* A request is what the user asked for: the command line, checked and converted to values. */
#ifndef BPTREE_CLI_REQUEST_H
#define BPTREE_CLI_REQUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/cli/command_line.h"
#include "bptree/cli/read_ahead.h"
#include "bptree/compare/compare.h"
#include "bptree/view/answer.h"
#include "bptree/view/draw.h"
#include "bptree/view/explain.h"

enum on_duplicate {
    DUPLICATE_SKIP,
    DUPLICATE_REPLACE,
    DUPLICATE_ERROR
};

#define NO_LIMIT UINT64_MAX

struct request {
    enum option command;
    bool quiet;
    const char *index;
    uint64_t threads;
    const char *output; /* the file for what would go to standard output, or NULL */

    struct shape shape;
    char *const *words; /* of an exercise */
    size_t word_count;
    uint64_t quiz_seed;
    uint32_t sheet_count;     /* of --sheets, or 0 */
    struct block_sizes sizes; /* of --explain; all 0 if it was given a degree */
    uint32_t load_per_leaf;   /* or 0 */
    bool has_leaf_keys;
    bool sets_quiz;
    bool shows_solution;
    bool marks_answers; /* which are the files of `input` */
    bool last_only;
    bool midway;

    struct row_input input; /* each FILE, or those of --keys or --mark */
    enum on_duplicate on_duplicate;
    bool trace;

    char *const *keys; /* each one a valid integer */
    size_t key_count;
    struct range range;
    uint64_t limit;
    bool count_only;
    const char *empty; /* the line for a range with no pair, or NULL */
    struct answer_style style;
    uint64_t in_place_above; /* bytes */

    struct compare_options compare;
    bool is_about_compare; /* so --help is to print the help of that */

    bool json;
    enum picture_format format;
    struct diagram_options diagram;
};

/* Any failure is ERROR_USAGE. The request points into the command line's words. */
bool request_make(const struct command_line *line, struct request *request, struct error *error);

/* The parts of that for --compare, and for -x and --explain, which have at least a degree. */
bool compare_options_read(const struct command_line *line, struct request *request,
                          struct error *error);
bool exercise_options_read(const struct command_line *line, struct request *request,
                           struct error *error);

#endif
