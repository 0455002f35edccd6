#include "bptree/compare/large.h"

#include "bptree/base/report.h"
#include "bptree/compare/isolate.h"
#include "bptree/compare/printed.h"
#include "bptree/compare/shrink.h"

enum {
    WIDEST_DEGREE = 100,
    ROWS_PER_TIMEOUT = 20000, /* so a million rows get 50 times as long */
    OUTPUT_PER_ROW = 160
};

/* A program may take only odd or only even degrees. What is not known to work is left out. */
static struct test_case large_case(const struct comparison *comparison, uint64_t number,
                                   stage_set working)
{
    const uint32_t degrees = comparison->findings.start.degrees;
    uint32_t degree = number == 0 ? DEGREE_MIN : WIDEST_DEGREE + !has_degree(degrees, WIDE_DEGREE);
    while (number == 0 && !has_degree(degrees, degree))
        degree++;
    struct test_case test = plan_large_case(comparison->options, number, degree,
                                            has_stage(working, STAGE_DELETES), comparison->error);
    for (size_t i = 0; i < test.run_count; i++) {
        struct case_run *run = &test.runs[i];
        run->is_skipped =
            is_query(run->command) && !has_stage(working, stage_of_command[run->command]);
    }
    return test;
}

/* Sets `names` to the files in the current folder that are new or of another size, a line each. */
static void find_changed_files(const struct buffer *before, struct buffer *names)
{
    struct buffer now = list_current_folder();
    struct span rest = span_in(&now);
    names->length = 0;
    for (struct span line; span_take_line(&rest, &line);) {
        if (!span_has_line(span_in(before), line))
            buffer_format(names, "%.*s\n", (int)strcspn(line.begin, "/"), line.begin);
    }
    buffer_release(&now);
}

static void note_times(const struct test_case *test, struct large_findings *found)
{
    for (const struct case_run *run = test->runs; run < test->runs + test->run_count; run++) {
        found->has_timed[run->command] |= run->is_right;
        if (run->is_right && run->took_ms > found->slowest_ms[run->command])
            found->slowest_ms[run->command] = run->took_ms;
    }
}

/* If a file in the current folder has changed, it may be spoiled, so a failure is not shrunk. */
struct large_findings check_large(struct comparison *comparison)
{
    const struct contents_findings *contents = &comparison->findings.contents;
    const stage_set working = contents->seen & ~blame_stages(contents).wrong;
    struct large_findings found = {.has_run = has_stage(working, STAGE_INSERTS)};
    if (!found.has_run)
        return found;
    struct program *program = &comparison->program;
    const size_t rows = (size_t)comparison->options->large_rows;
    program->timeout_ms *= (rows + ROWS_PER_TIMEOUT - 1) / ROWS_PER_TIMEOUT;
    found.most_output = program->most_output =
        size_max(program->most_output, rows * OUTPUT_PER_ROW);
    struct buffer files = list_current_folder();
    report_stage("running large cases", LARGE_CASES);
    for (uint64_t number = 0; number < LARGE_CASES && !is_found(&found.example.failure); number++) {
        struct test_case test = large_case(comparison, number, working);
        const struct failure failure = program_try(program, &test, WAIT_FULLY);
        report_progress(1);
        note_times(&test, &found);
        find_changed_files(&files, &found.changed_files);
        if (is_found(&failure) && !is_excused_by_size(&failure) &&
            found.changed_files.length == 0) {
            found.example = repeat_failure(comparison, &test, &failure);
            shrink(comparison, &found.example);
        } else if (is_found(&failure)) {
            found.example = example_of(&test, &failure);
        }
        case_release(&test);
    }
    buffer_release(&files);
    return found;
}
