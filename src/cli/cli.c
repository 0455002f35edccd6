#include "bptree/cli/cli.h"

#include "bptree/base/parallel.h"
#include "bptree/cli/messages.h"
#include "bptree/os/os.h"

static command_function *const commands[COMMAND_TOTAL] = {
    [OPTION_CREATE] = command_create,   [OPTION_INSERT] = command_change,
    [OPTION_DELETE] = command_change,   [OPTION_SEARCH] = command_search,
    [OPTION_RANGE] = command_range,     [OPTION_CHECK] = command_check,
    [OPTION_SALVAGE] = command_salvage, [OPTION_STATS] = command_stats,
    [OPTION_DRAW] = command_draw,       [OPTION_HELP] = command_help,
    [OPTION_VERSION] = command_help,
};

/* Progress would be drawn over results that are still arriving on the same terminal. */
static bool streams_to_terminal(const struct request *request)
{
    const bool streams = request->trace || request->command == OPTION_SEARCH ||
                         request->command == OPTION_SALVAGE ||
                         (request->command == OPTION_RANGE && !request->count_only);
    return streams && file_is_terminal(STANDARD_OUTPUT);
}

static bool run_request(const struct request *request, struct error *error)
{
    struct buffer out = {0};
    struct error later;
    os_ignore_size_signal();
    parallel_set_limit(request->threads);
    messages_start(!request->quiet, !request->quiet && !streams_to_terminal(request));

    const bool done = commands[request->command](request, &out, error);
    messages_finish();
    const bool printed = buffer_flush(&out, STANDARD_OUTPUT, done ? error : &later);
    buffer_release(&out);
    return done && printed;
}

enum exit_status cli_run(int argc, char **argv)
{
    struct command_line line;
    struct request request;
    struct error error = {0};
    if (command_line_parse(argc, argv, &line, &error) && request_make(&line, &request, &error) &&
        run_request(&request, &error))
        return EXIT_DONE;
    messages_show_error(&error);
    return error.kind == ERROR_USAGE ? EXIT_USAGE : EXIT_FAILED;
}
