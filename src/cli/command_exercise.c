/* The command -x: gathers the words of an exercise, and has it worked. */
#include "bptree/cli/cli.h"

#include "bptree/cli/gather_words.h"
#include "bptree/cli/messages.h"
#include "bptree/exercise/exercise.h"

bool command_exercise(const struct request *request, struct buffer *out, struct error *error)
{
    struct buffer words = {0};
    struct buffer faults = {0};
    bool done = gather_words(request->words, request->word_count, &words, error);
    const struct exercise exercise = {
        .words = words.bytes,
        .shape = request->shape,
        .has_leaf_keys = request->has_leaf_keys,
        .show.medium = {request->format, file_terminal(STANDARD_OUTPUT)},
        .show.with_trace = request->trace,
        .show.last_only = request->last_only,
        .show.file = STANDARD_OUTPUT,
    };
    done = done && exercise_work(&exercise, out, &faults, error);
    if (!faults.failed)
        messages_show_lines(faults.bytes, faults.length);
    buffer_release(&words);
    buffer_release(&faults);
    return done;
}
