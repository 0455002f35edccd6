/* The commands for a course: -x, which works, sets or marks an exercise, and --explain. */
#include "bptree/cli/cli.h"

#include "bptree/base/terminal.h"
#include "bptree/cli/gather_words.h"
#include "bptree/cli/messages.h"
#include "bptree/cli/output.h"
#include "bptree/exercise/exercise.h"
#include "bptree/quiz/marking.h"
#include "bptree/quiz/quiz.h"
#include "bptree/quiz/sheet.h"
#include "bptree/view/explain.h"

static bool mark(const struct exercise *exercise, struct answer answer, struct buffer *out,
                 struct buffer *faults, struct error *error)
{
    struct script *script = exercise_prepare(exercise, out, faults, error);
    if (script == NULL)
        return false;
    const bool done = marking_run(script, &exercise->shape, answer, out, error);
    exercise_release(script);
    return done;
}

static bool set_quiz(const struct request *request, struct buffer *words, struct error *error)
{
    struct quiz_set set;
    const bool done = quiz_set_choose(&set, &request->shape, request->quiz_seed, 0, error);
    if (done)
        quiz_add_words(&set, 0, words);
    buffer_add(words, "", 1);
    quiz_set_release(&set);
    return done;
}

static bool print_sheets(const struct request *request, struct show_options show,
                         struct buffer *out, struct error *error)
{
    const struct sheet_options options = {.show = show};
    struct quiz_set set;
    const bool done = quiz_set_choose(&set, &request->shape, request->quiz_seed, 0, error) &&
                      sheets_print(&set, &options, out, error);
    quiz_set_release(&set);
    return done;
}

/* The report on a wrong tree is a result too, so it is written though the run fails. */
static bool work_into(struct output *output, const struct request *request, const char *words,
                      struct answer answer, struct error *error)
{
    const struct exercise exercise = {
        .words = words,
        .shape = request->shape,
        .has_leaf_keys = request->has_leaf_keys,
        .load_per_leaf = request->load_per_leaf,
        .show.medium = {request->format, file_terminal(output->file)},
        .show.with_trace = request->trace,
        .show.midway = request->midway,
        .show.last_only = request->last_only,
        .show.file = output->file,
    };
    if (request->sets_quiz && answer.text == NULL)
        return print_sheets(request, exercise.show, output->text, error) &&
               output_finish(output, error);
    struct buffer faults = {0};
    const bool done = answer.text != NULL ? mark(&exercise, answer, output->text, &faults, error)
                                          : exercise_work(&exercise, output->text, &faults, error);
    messages_show_lines(faults.bytes, faults.length);
    buffer_release(&faults);
    if (!done && (error->kind != ERROR_WRONG_ANSWER || !output->replaces))
        return false;
    /* The report on a wrong tree is plain text, which would spoil a document. */
    if (!done && !format_is_lines(request->format)) {
        error_append(error, ", so %s was not written", request->output);
        (void)buffer_flush(output->text, STANDARD_OUTPUT, error);
        return false;
    }
    if (!done)
        error_append(error, "; the verdict is in %s", request->output);
    return output_finish(output, error) && done;
}

/* A file that is no text is the student's fault, and gets marks. An absent one is an error. */
static bool read_answer(const char *file, struct buffer *text, struct answer *answer,
                        struct error *error)
{
    /* Room for 1,000 steps on a tree of some thousands of keys. */
    const size_t most_mib = 32;
    answer->is_unreadable = !gather_text(file, most_mib, text, error);
    if (answer->is_unreadable && error->kind != ERROR_INPUT)
        return false;
    buffer_format(text, "%s", answer->is_unreadable ? error->text : "");
    answer->text = text->bytes;
    return true;
}

bool command_exercise(const struct request *request, struct buffer *out, struct error *error)
{
    struct buffer words = {0};
    struct buffer text = {0};
    struct answer answer = {.as_json = request->json};
    bool done = request->sets_quiz
                    ? set_quiz(request, &words, error)
                    : gather_words(request->words, request->word_count, &words, error);
    if (done && request->answer_file != NULL)
        done = read_answer(request->answer_file, &text, &answer, error);
    if (done) {
        struct output output;
        done = output_open(&output, request, out, error) &&
               work_into(&output, request, words.bytes, answer, error);
        output_close(&output);
    }
    buffer_release(&words);
    buffer_release(&text);
    return done;
}

bool command_explain(const struct request *request, struct buffer *out, struct error *error)
{
    explain(&request->shape, request->diagram.depth, request->json, out);
    return buffer_flush(out, STANDARD_OUTPUT, error);
}
