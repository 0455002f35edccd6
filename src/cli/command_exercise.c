/* The commands for a course: -x, which works, sets or marks an exercise, and --explain. */
#include "bptree/cli/cli.h"

#include "bptree/base/terminal.h"
#include "bptree/cli/gather_words.h"
#include "bptree/cli/mark_files.h"
#include "bptree/cli/messages.h"
#include "bptree/cli/output.h"
#include "bptree/exercise/exercise.h"
#include "bptree/quiz/sheet.h"
#include "bptree/view/explain.h"

static struct show_options show_options_for(const struct request *request,
                                            const struct output *output)
{
    return (struct show_options){
        .medium = {request->format, file_terminal(output->file)},
        .with_trace = request->trace,
        .midway = request->midway,
        .last_only = request->last_only,
        .file = output->file,
    };
}

static bool mark_exercise(const struct request *request, const struct exercise *exercise,
                          struct buffer *out, struct buffer *faults, struct error *error)
{
    struct script *script = exercise_prepare(exercise, out, faults, error);
    if (script == NULL)
        return false;
    const bool done = mark_one_file(request, script, out, error);
    exercise_release(script);
    return done;
}

static bool work_words(const struct request *request, const char *words, struct output *output,
                       struct error *error)
{
    const struct exercise exercise = {
        .words = words,
        .shape = request->shape,
        .has_leaf_keys = request->has_leaf_keys,
        .load_per_leaf = request->load_per_leaf,
        .show = show_options_for(request, output),
    };
    struct buffer faults = {0};
    const bool done = request->marks_answers
                          ? mark_exercise(request, &exercise, output->text, &faults, error)
                          : exercise_work(&exercise, output->text, &faults, error);
    messages_show_lines(faults.bytes, faults.length);
    buffer_release(&faults);
    return done;
}

static bool mark_quiz(const struct request *request, const struct quiz_set *set, struct buffer *out,
                      struct error *error)
{
    if (request->sheet_count > 0) {
        mark_class_files(request, set, out);
        return true;
    }
    struct script *script = memory_zeroed(1, sizeof *script);
    quiz_fill_script(set, 0, script);
    const bool done = mark_one_file(request, script, out, error);
    exercise_release(script);
    return done;
}

static bool print_sheets(const struct request *request, const struct quiz_set *set,
                         struct output *output, struct error *error)
{
    const struct sheet_options options = {.show = show_options_for(request, output),
                                          .as_solution = request->shows_solution,
                                          .is_class = request->sheet_count > 0};
    return sheets_print(set, &options, output->text, error);
}

static bool work_quiz(const struct request *request, struct output *output, struct error *error)
{
    struct quiz_set set;
    bool done =
        quiz_set_choose(&set, &request->shape, request->quiz_seed, request->sheet_count, error);
    if (done && request->marks_answers)
        done = mark_quiz(request, &set, output->text, error);
    else if (done)
        done = print_sheets(request, &set, output, error);
    quiz_set_release(&set);
    return done;
}

/* The report on a wrong tree is a result too, so it is written though the run fails. */
static bool finish(const struct request *request, bool done, struct output *output,
                   struct error *error)
{
    if (done)
        return output_finish(output, error);
    if (error->kind != ERROR_WRONG_ANSWER || !output->replaces)
        return false;
    /* The report is plain text, which would spoil a document. */
    if (!format_is_lines(request->format)) {
        error_append(error, ", so %s was not written", request->output);
        (void)buffer_flush(output->text, STANDARD_OUTPUT, error);
        return false;
    }
    error_append(error, "; the report is in %s", request->output);
    (void)output_finish(output, error);
    return false;
}

bool command_exercise(const struct request *request, struct buffer *out, struct error *error)
{
    struct buffer words = {0};
    struct output output;
    if (!request->sets_quiz && !gather_words(request->words, request->word_count, &words, error)) {
        buffer_release(&words);
        return false;
    }
    bool done = output_open(&output, request, out, error);
    if (done) {
        done = request->sets_quiz ? work_quiz(request, &output, error)
                                  : work_words(request, words.bytes, &output, error);
        done = finish(request, done, &output, error);
    }
    output_close(&output);
    buffer_release(&words);
    return done;
}

bool command_explain(const struct request *request, struct buffer *out, struct error *error)
{
    if (request->sizes.block > 0 && !request->json)
        explain_sizes(&request->sizes, &request->shape, out);
    explain(&request->shape, request->diagram.depth, request->json, out);
    return buffer_flush(out, STANDARD_OUTPUT, error);
}
