#include "bptree/cli/cli.h"

#include "bptree/base/file.h"
#include "bptree/base/parallel.h"
#include "bptree/base/terminal.h"
#include "bptree/base/wildcards.h"
#include "bptree/cli/hints.h"
#include "bptree/cli/messages.h"
#include "bptree/cli/output.h"

static command_function *const commands[COMMAND_TOTAL] = {
    [OPTION_CREATE] = command_create,   [OPTION_INSERT] = command_change,
    [OPTION_DELETE] = command_change,   [OPTION_SEARCH] = command_query,
    [OPTION_RANGE] = command_query,     [OPTION_CHECK] = command_check,
    [OPTION_SALVAGE] = command_salvage, [OPTION_STATS] = command_stats,
    [OPTION_DRAW] = command_draw,       [OPTION_HELP] = command_help,
    [OPTION_VERSION] = command_help,    [OPTION_EXERCISE] = command_exercise,
    [OPTION_COMPARE] = command_compare, [OPTION_EXPLAIN] = command_explain,
};

/* Progress would be drawn over results that are still arriving on the same terminal. */
static bool streams_to_terminal(const struct request *request)
{
    const bool streams = request->trace || request->command == OPTION_SEARCH ||
                         request->command == OPTION_SALVAGE ||
                         (request->command == OPTION_RANGE && !request->count_only);
    return streams && request->output == NULL && file_is_terminal(STANDARD_OUTPUT);
}

/* Closes standard output too, unless the command has no use for it. */
static bool finish_output(const struct request *request, struct buffer *out, struct error *error)
{
    struct file output = STANDARD_OUTPUT;
    const bool changes = request->command == OPTION_CREATE || request->command == OPTION_INSERT ||
                         request->command == OPTION_DELETE;
    if (request->output != NULL || (changes && !request->trace))
        return true;
    if (buffer_flush(out, output, error) && file_finish(&output, error))
        return true;
    if (changes) {
        error->kind = ERROR_SYSTEM;
        error_append(error, "; the change was made");
    }
    return false;
}

static bool run_request(const struct request *request, struct error *error)
{
    struct buffer out = {0};
    struct error later;
    parallel_set_limit(request->threads);
    messages_start(!request->quiet, !request->quiet && !streams_to_terminal(request));

    bool done = commands[request->command](request, &out, error);
    messages_finish();
    if (done) {
        done = finish_output(request, &out, error);
    } else {
        (void)buffer_flush(&out, STANDARD_OUTPUT, &later);
        add_hints(request, error);
    }
    buffer_release(&out);
    return done;
}

/* Where no shell has done it. The input then points into `names`. */
static bool expand_files(struct row_input *input, struct file_names *names, struct error *error)
{
    if (os.shell_expands_wildcards)
        return true;
    for (size_t i = 0; i < input->file_count; i++) {
        if (!wildcards_expand(input->files[i], names, error))
            return false;
    }
    input->files = (const char *const *)names->list;
    input->file_count = names->count;
    return true;
}

enum exit_status cli_run(int argc, char **argv)
{
    struct command_line line;
    struct request request;
    struct file_names files = {0};
    struct error error = {0};
    const bool done = command_line_parse(argc, argv, &line, &error) &&
                      request_make(&line, &request, &error) &&
                      expand_files(&request.input, &files, &error) &&
                      output_check(&request, &error) && run_request(&request, &error);
    if (!done && error.kind != ERROR_NONE)
        messages_show_error(&error);
    file_names_release(&files);
    if (done)
        return EXIT_DONE;
    return error.kind == ERROR_USAGE ? EXIT_USAGE : EXIT_FAILED;
}
