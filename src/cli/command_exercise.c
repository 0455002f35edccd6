/* The command -x: gathers the words of an exercise, and has it worked. */
#include "bptree/cli/cli.h"

#include <string.h>

#include "bptree/base/report.h"
#include "bptree/cli/messages.h"
#include "bptree/exercise/exercise.h"

/* Reads one byte more than is allowed, so that too much can be told from just enough. */
static bool add_standard_input(struct buffer *words, struct error *error)
{
    size_t count = 0;
    char *bytes = buffer_reserve(words, EXERCISE_MOST_BYTES + 1);
    if (bytes == NULL)
        return error_no_memory(error);
    if (!file_read(STANDARD_INPUT, bytes, EXERCISE_MOST_BYTES + 1, &count, error))
        return false;
    words->length += count;
    return memchr(bytes, '\0', count) == NULL ||
           USAGE_ERROR(error, "standard input has a zero byte, so it is UTF-16 or no text; save "
                              "the words as UTF-8");
}

/* The shell takes the quotes off "El Said", and what is left looks like two names. */
static void suspect_lost_quotes(const char *operand)
{
    struct word words[3];
    struct error unreadable;
    const char *rest = operand;
    if (strpbrk(operand, ",;|\"\n") != NULL)
        return;
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (!word_take(&rest, &words[i], &unreadable) ||
            words[i].kind != (i < 2 ? WORD_NAME : WORD_END))
            return;
    }
    if (text_columns(words[0].text) > 1 || text_columns(words[1].text) > 1)
        report_note(
            NOWHERE,
            "%s is two keys; one name needs quotes that the shell leaves, as in '\"El Said\"'",
            quote_text(operand).text);
}

/* Each operand is a line, so a comment in one ends with it. A zero byte ends them all. */
static bool gather_words(const struct request *request, struct buffer *words, struct error *error)
{
    for (size_t i = 0; i < request->word_count; i++) {
        const char *operand = request->words[i];
        buffer_add_text(words, i > 0 ? "\n" : "");
        suspect_lost_quotes(operand);
        if (strcmp(operand, "-") != 0)
            buffer_add_text(words, operand);
        else if (!add_standard_input(words, error))
            return false;
        if (words->length > EXERCISE_MOST_BYTES)
            return USAGE_ERROR(error, "an exercise has at most 1 MiB of words");
    }
    buffer_add(words, "", 1);
    return !words->failed || error_no_memory(error);
}

bool command_exercise(const struct request *request, struct buffer *out, struct error *error)
{
    struct buffer words = {0};
    struct buffer faults = {0};
    bool done = gather_words(request, &words, error);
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
