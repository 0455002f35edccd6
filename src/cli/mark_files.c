#include "bptree/cli/mark_files.h"

#include <inttypes.h>

#include "bptree/base/text_file.h"
#include "bptree/exercise/exercise.h"
#include "bptree/quiz/mark_report.h"

enum {
    /* Room for 1,000 steps on a tree of some thousands of keys. */
    MOST_ANSWER_MIB = 32
};

/* A file that is no text is ERROR_INPUT. After a failure the answer is empty. */
static bool read_file(const char *file, const struct key_table *keys, struct answer *answer,
                      struct error *error)
{
    struct buffer text = {0};
    const bool done = text_file_read_all(file, MOST_ANSWER_MIB, &text, error);
    answer_read(answer, done ? span_in(&text) : span_of(""), keys);
    buffer_release(&text);
    return done;
}

static bool report(const struct marks *marks, bool as_json, struct buffer *out, struct error *error)
{
    (as_json ? mark_report_add_json : mark_report_add_text)(marks, out);
    for (size_t i = 0; i < marks->count; i++) {
        if (marks->steps[i].mark != MARK_RIGHT)
            return error_set(error, ERROR_WRONG_ANSWER, NOWHERE, "not every tree is right");
    }
    return true;
}

/* The student must learn why there are no marks, and Gradescope needs its results in any case. */
static bool report_unreadable(const struct script *script, bool as_json, struct buffer *out,
                              struct error *error)
{
    struct buffer reason = {0};
    struct error not_right;
    /* For a person who has mistyped the file's name, the error is enough. */
    if (error->kind != ERROR_INPUT && !as_json)
        return false;
    buffer_format(&reason, "%s%s", error->kind == ERROR_INPUT ? "" : "was not read: ", error->text);
    struct marks marks = marks_withhold(script, reason.bytes);
    error->kind = ERROR_WRONG_ANSWER;
    report(&marks, as_json, out, &not_right);
    marks_release(&marks);
    buffer_release(&reason);
    return false;
}

bool mark_one_file(const struct request *request, struct script *script, struct buffer *out,
                   struct error *error)
{
    const uint64_t *seed = request->sets_quiz ? &request->quiz_seed : NULL;
    struct answer answer;
    if (marks_count_steps(script) == 0)
        return USAGE_ERROR(error, "--mark needs an exercise that inserts or deletes");
    if (request->input.file_count > 1)
        return USAGE_ERROR(error, "--mark takes several files only with --quiz and --sheets");
    if (!read_file(request->input.files[0], &script->keys, &answer, error))
        return report_unreadable(script, request->json, out, error);
    struct marks marks = marks_give(script, &request->shape, seed, &answer);
    const bool all_right = report(&marks, request->json, out, error);
    marks_release(&marks);
    answer_release(&answer);
    return all_right;
}

/* Finds the quiz that the answer is for, or else says why there is none. */
static bool find_quiz(const struct quiz_set *set, const struct answer *answer, size_t *index,
                      struct error *error)
{
    uint64_t seed = 0;
    if (span_length(answer->seed) == 0)
        return error_set(error, ERROR_INPUT, NOWHERE, "has no line such as 'Seed: %" PRIu64 "'",
                         set->quizzes[0].seed);
    if (answer->has_two_seeds)
        return error_set(error, ERROR_INPUT, NOWHERE, "names two seeds");
    for (*index = 0; answer_seed(answer, &seed) && *index < set->count; ++*index) {
        if (set->quizzes[*index].seed == seed)
            return true;
    }
    return error_set(error, ERROR_INPUT, NOWHERE, "names a seed that is on none of the sheets");
}

static void add_row(const char *file, const struct quiz_set *set, struct script *script,
                    struct buffer *out)
{
    struct answer answer;
    struct error failure;
    struct marks marks = {0};
    struct class_row row = {.file = file, .answer = &answer, .out_of = set->quizzes[0].step_count};
    size_t index = 0;
    row.has_score =
        read_file(file, NULL, &answer, &failure) && find_quiz(set, &answer, &index, &failure);
    if (row.has_score) {
        quiz_fill_script(set, index, script);
        marks = marks_give(script, &set->shape, &set->quizzes[index].seed, &answer);
    }
    row.score = marks.score;
    row.review = row.has_score ? span_in(&marks.review) : span_of(failure.text);
    mark_report_add_row(&row, out);
    marks_release(&marks);
    answer_release(&answer);
}

void mark_class_files(const struct request *request, const struct quiz_set *set, struct buffer *out)
{
    struct script *script = memory_zeroed(1, sizeof *script);
    buffer_add_text(out, CLASS_TABLE_HEADER);
    for (size_t i = 0; i < request->input.file_count; i++)
        add_row(request->input.files[i], set, script, out);
    exercise_release(script);
}
