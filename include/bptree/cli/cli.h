/* The commands, and what they share. Only cli/ writes to standard error or picks an exit status. */
#ifndef BPTREE_CLI_CLI_H
#define BPTREE_CLI_CLI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "bptree/base/buffer.h"
#include "bptree/cli/request.h"
#include "bptree/index/change.h"
#include "bptree/index/query.h"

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

/* For -i and -d. When this succeeds, the index is saved and any trace has been written in full. */
bool edit_and_save(struct change *change, struct replacement *index, const struct request *request,
                   struct buffer *out, struct error *error);

/* After a failure: may add to the error what was probably meant, or give a better error. */
void add_hints(const struct request *request, struct error *error);

/* Joins the operands of -x into one string. Each is a line, so a comment in one ends with it. */
bool gather_words(char *const *operands, size_t count, struct buffer *words, struct error *error);

/* Adds a whole file, or standard input for "-". One that is no text or too long is ERROR_INPUT. */
bool gather_text(const char *name, size_t most_mib, struct buffer *text, struct error *error);

/* The context of a pair_sink that prints pairs as they come, up to a limit, or only counts them. */
struct pair_printer {
    const struct request *request; /* for the style, direction and limit */
    struct buffer *out;
    struct error *error;
    uint64_t count;
    bool failed; /* to print, which also ends the scan */
};

bool pair_printer_take(void *context, struct run run);

/* For -s by a sweep: collects keys, and prints their values whenever there is no room for more. */
bool value_printer_add(struct query *query, const struct pair *rows, size_t count,
                       struct error *error);

/* Answers the keys that are held, in their order. With none, the sweep need not be open. */
bool value_printer_flush(struct query *query, struct error *error);

#endif
