#include "bptree/compare/program.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "bptree/compare/judge.h"
#include "bptree/compare/start_advice.h"

enum {
    SHORT_WAIT_FACTOR = 3,
    SHORT_WAIT_EXTRA_MS = 500,
    KEPT_SHARE =
        8 /* once a stream is judged, an eighth of the limit is kept; a right answer fits */
};

void run_words_make(struct run_words *words, const struct test_case *test, size_t run,
                    const char *folder)
{
    const struct case_run *made = &test->runs[run];
    *words = (struct run_words){
        .list = {run_options[made->command], words->index.text, words->first.text,
                 made->command == RUN_RANGE ? words->second : NULL},
        .index = path_in(folder, "index.dat"),
    };
    (void)snprintf(words->first.text, sizeof words->first.text, "%" PRId64,
                   made->command == RUN_CREATE ? test->degree : made->key);
    (void)snprintf(words->second, sizeof words->second, "%" PRId64, made->end);
    if (made->command == RUN_INSERT || made->command == RUN_DELETE)
        words->first = rows_path(folder, run);
}

struct listener {
    struct case_run *run;
    size_t most_output;
};

static bool take_output(void *context, os_handle stream, const char *bytes, size_t count)
{
    const struct listener *listener = context;
    struct case_run *run = listener->run;
    buffer_add(stream == OS_OUTPUT ? &run->output : &run->errors, bytes, count);
    return run->output.length + run->errors.length <= listener->most_output;
}

static void keep_start(struct buffer *text, size_t most)
{
    struct buffer start = {0};
    if (text->length <= most)
        return;
    buffer_add(&start, text->bytes, most);
    buffer_release(text);
    *text = start;
}

static void refuse_command(struct program *program, os_cause cause, struct error *error)
{
    program->cannot_start =
        cause != EAGAIN && cause != ENOMEM && cause != EMFILE && cause != ECHILD;
    call_succeeded(cause, program->command[0], "run it", error);
    if (program->cannot_start)
        error->kind = ERROR_USAGE;
    error_append(error, "%s", advice_if_not_started(program, cause));
}

static void start_and_wait(struct program *program, const struct run_words *added,
                           uint64_t limit_ms, struct case_run *run, struct error *error)
{
    const size_t count = program->word_count;
    const char **words = memory_zeroed(count + COUNT_OF(added->list), sizeof *words);
    memcpy(words, program->command, count * sizeof *words);
    memcpy(words + count, added->list, sizeof added->list);
    struct listener listener = {run, program->most_output};
    const struct os_program request = {words, limit_ms, take_output, &listener};
    const uint64_t began_ms = os.clock_ms();
    const os_cause cause = os.run_program(&request, &run->ending);
    run->took_ms = os.clock_ms() - began_ms;
    if (cause != 0)
        refuse_command(program, cause, error);
    if (run->ending.how != OS_TIMED_OUT && run->took_ms > program->slowest_ms)
        program->slowest_ms = run->took_ms;
    program->has_left_children |= run->ending.left_children;
    memory_release(words);
}

static void make_run(struct program *program, struct test_case *test, size_t number,
                     enum patience patience)
{
    const uint64_t short_ms = SHORT_WAIT_FACTOR * program->slowest_ms + SHORT_WAIT_EXTRA_MS;
    struct case_run *run = &test->runs[number];
    const bool hurries = patience == WAIT_SHORTLY ||
                         (patience == WAIT_SHORTLY_AFTER_A_HANG && program->has_hung[run->command]);
    const bool is_short = hurries && short_ms < program->timeout_ms;
    struct run_words words;
    run_words_make(&words, test, number, program->work.text);
    if (number == 0) {
        folder_renew(program->work.text, test->error);
        test->index_number = ++program->index_count;
    } else if (run->row_count > 0) {
        save_rows(program->work.text, test, number);
    }
    run->output.length = run->errors.length = 0;
    if (!has_error(test->error))
        start_and_wait(program, &words, is_short ? short_ms : program->timeout_ms, run,
                       test->error);
    if (run->ending.how == OS_CUT_OFF)
        run->ending.code = run->errors.length > run->output.length ? OS_ERRORS : OS_OUTPUT;
}

struct failure program_try(struct program *program, struct test_case *test, enum patience patience)
{
    const bool starts_over = test->index_number == 0 || test->index_number != program->index_count;
    struct failure failure = {0};
    struct walk walk;
    size_t first = 0;
    while (first < test->run_count && (test->runs[first].is_right || test->runs[first].is_skipped))
        first++;
    if (first == test->run_count || has_error(test->error))
        return failure;
    for (walk_start(&walk, test, &RULES_DEFAULT); !is_found(&failure) && walk_next(&walk);) {
        struct case_run *run = walk.run;
        if (run->is_right && (is_query(run->command) || !starts_over))
            continue;
        make_run(program, test, walk.number, patience);
        failure = judge_run(&walk);
        run->is_right = !is_found(&failure);
        keep_start(&run->output, program->most_output / KEPT_SHARE);
        keep_start(&run->errors, program->most_output / KEPT_SHARE);
    }
    if (is_endless(&failure) || (is_found(&failure) && !is_query(walk.run->command)))
        test->index_number = 0; /* it may be half saved */
    walk_end(&walk);
    if (failure.symptom == SYMPTOM_HANG)
        failure_append(&failure, ": it has not ended after %" PRIu64 " s",
                       program->timeout_ms / 1000);
    if (has_error(test->error))
        failure.symptom = SYMPTOM_NONE;
    return failure;
}
