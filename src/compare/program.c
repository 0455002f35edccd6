#include "bptree/compare/program.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    HURRY_FACTOR = 3,
    HURRY_GRACE_MS = 500,
    /* What is kept of each stream. No right answer of an ordinary case comes near the first. */
    KEPT_BYTES = 32 << 10,
    KEPT_OF_ENDLESS_BYTES = 4096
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

static bool take_output(void *context, os_handle stream, const char *bytes, size_t count)
{
    struct case_run *run = context;
    struct buffer *text = stream == OS_OUTPUT ? &run->output : &run->errors;
    buffer_add(text, bytes, count);
    return !text->failed && run->output.length + run->errors.length <= MOST_OUTPUT_BYTES;
}

static void keep_start(struct buffer *text, size_t most, struct error *error)
{
    struct buffer start = {0};
    if (text->length <= most)
        return;
    buffer_add(&start, text->bytes, most);
    buffer_release(text);
    *text = start;
    has_memory(!start.failed, error);
}

static void keep_starts(struct case_run *run, size_t most, struct error *error)
{
    keep_start(&run->output, most, error);
    keep_start(&run->errors, most, error);
}

static void refuse_command(const char *name, os_cause cause, struct error *error)
{
    call_succeeded(cause, name, "run it", error);
    if (cause != EAGAIN && cause != ENOMEM && cause != EMFILE && cause != ECHILD)
        error->kind = ERROR_USAGE;
    if (cause == ENOENT && os_folder_length(name) == 0)
        error_append(error, "; it is not on the PATH. For a program in this folder, put ./ before "
                            "its name. MSYS2 hides the PATH of Windows, unless it is started with "
                            "MSYS2_PATH_TYPE=inherit");
    else if (cause == EACCES || cause == ENOEXEC)
        error_append(error, "; a script may need its interpreter before it, such as python3");
}

static void start_and_wait(struct program *program, const struct run_words *added,
                           uint64_t limit_ms, struct case_run *run, struct error *error)
{
    const size_t count = program->word_count;
    const char **words = memory_zeroed(count + COUNT_OF(added->list), sizeof *words);
    if (!has_memory(words != NULL, error))
        return;
    memcpy(words, program->command, count * sizeof *words);
    memcpy(words + count, added->list, sizeof added->list);
    const struct os_program request = {words, limit_ms, take_output, run};
    const uint64_t began_ms = os.clock_ms();
    const os_cause cause = os.run_program(&request, &run->ending);
    const uint64_t took_ms = os.clock_ms() - began_ms;
    if (cause != 0)
        refuse_command(program->command[0], cause, error);
    if (run->ending.how != OS_TIMED_OUT && took_ms > program->slowest_ms)
        program->slowest_ms = took_ms;
    program->has_left_children |= run->ending.left_children;
    memory_release(words);
}

static void make_run(struct program *program, struct test_case *test, size_t number, bool hurries)
{
    const uint64_t short_ms = HURRY_FACTOR * program->slowest_ms + HURRY_GRACE_MS;
    const bool is_short = hurries && short_ms < program->timeout_ms;
    struct case_run *run = &test->runs[number];
    struct run_words words;
    run_words_make(&words, test, number, program->work.text);
    if (run->command == RUN_CREATE) {
        folder_renew(program->work.text, test->error);
        test->index_number = ++program->index_count;
    } else if (!run_is_query(run)) {
        save_rows(program->work.text, test, number);
    }
    run->output.length = run->errors.length = 0;
    if (!is_failing(test->error))
        start_and_wait(program, &words, is_short ? short_ms : program->timeout_ms, run,
                       test->error);
    has_memory(!run->output.failed && !run->errors.failed, test->error);
    if (run->ending.how == OS_TIMED_OUT || run->ending.how == OS_CUT_OFF) {
        keep_starts(run, KEPT_OF_ENDLESS_BYTES, test->error);
        test->index_number = 0; /* it may have been ended in the middle of a save */
    }
}

static bool has_runs_to_make(const struct test_case *test)
{
    for (size_t i = 0; i < test->run_count; i++) {
        if (!test->runs[i].is_right && !test->runs[i].is_struck)
            return true;
    }
    return false;
}

struct finding program_try(struct program *program, struct test_case *test, hurry_set hurry)
{
    const bool starts_over = test->index_number == 0 || test->index_number != program->index_count;
    struct finding finding = {0};
    struct walk walk;
    if (!has_runs_to_make(test))
        return finding;
    for (walk_start(&walk, test, &RULES_DEFAULT); !is_found(&finding) && walk_next(&walk);) {
        struct case_run *run = walk.run;
        if (run->is_right && (run_is_query(run) || !starts_over))
            continue;
        make_run(program, test, walk.number, (hurry >> run->command & 1) != 0);
        finding = judge_run(&walk);
        run->is_right = !is_found(&finding);
        if (run->is_right)
            keep_starts(run, KEPT_BYTES, test->error);
    }
    walk_end(&walk);
    if (finding.symptom == SYMPTOM_HANG)
        finding_append(&finding, ": it has not ended after %" PRIu64 " s",
                       program->timeout_ms / 1000);
    if (is_failing(test->error))
        finding.symptom = SYMPTOM_NONE;
    return finding;
}
