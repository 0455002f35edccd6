/* A request is what the user asked for: the command line, checked and converted to values. */
#ifndef BPTREE_CLI_REQUEST_H
#define BPTREE_CLI_REQUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/cli/options.h"
#include "bptree/compare/compare.h"
#include "bptree/csv/row_reader.h"
#include "bptree/view/answer.h"
#include "bptree/view/draw.h"

struct row_input {
    const char *const *files; /* "-" is standard input */
    size_t file_count;
    enum row_kind kind;
    struct row_options options;
};

struct row_consumer {
    /*
     * If set, runs as soon as a batch has been read, perhaps while the one before is consumed. It
     * may change the rows' values.
     */
    bool (*preview)(void *context, const struct row_batch *batch, struct error *error);
    /* If set, runs before each batch is consumed, and while nothing is being read. */
    bool (*prepare)(void *context, const struct row_batch *batch, struct error *error);
    /* Runs on the caller's thread. The batch is not empty. */
    bool (*consume)(void *context, const struct row_batch *batch, struct error *error);
    void *context;
    const char *stage; /* for the progress bar */
    size_t least_rows; /* in each batch after the first, unless memory is capped */
};

/* Hands the rows of the files to the consumer, in order. On success it reports what it skipped. */
bool read_ahead(const struct row_input *input, struct row_consumer consumer, struct error *error);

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
    const char *answer_file; /* of --mark, or NULL */
    uint64_t quiz_seed;
    uint32_t load_per_leaf; /* or 0 */
    bool has_leaf_keys;
    bool sets_quiz;
    bool last_only;
    bool midway;

    struct row_input input; /* each FILE, or that of --keys */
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
