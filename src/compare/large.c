#include "bptree/compare/large.h"

#include "bptree/base/report.h"
#include "bptree/compare/blame.h"
#include "bptree/compare/isolate.h"
#include "bptree/compare/printed.h"
#include "bptree/compare/start.h"

enum {
    WIDE_DEGREE = 100,
    EVEN_DEGREE = 6 /* stands for all even ones */
};

/* A program may take only odd or only even degrees. What is not known to work is left out. */
static struct test_case large_case(const struct comparison *comparison, uint64_t number,
                                   stage_set working)
{
    const struct start_findings *start = &comparison->findings.start;
    const struct compare_options *options = comparison->options;
    uint32_t degree =
        number == 0 ? DEGREE_MIN : WIDE_DEGREE + !start_allows(start, options, EVEN_DEGREE);
    while (number == 0 && !start_allows(start, options, degree))
        degree++;
    struct test_case test = plan_large_case(options->seed, number, degree,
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

/* If a file in the current folder has changed, it may be spoiled, so a failure is not shrunk. */
struct large_findings check_large(struct comparison *comparison)
{
    const struct contents_findings *contents = &comparison->findings.contents;
    const stage_set working = contents->seen & ~blamed_stages(contents);
    struct large_findings found = {.has_run = has_stage(working, STAGE_INSERTS)};
    if (!found.has_run)
        return found;
    struct buffer files = list_current_folder();
    report_stage("running large cases", LARGE_CASES);
    for (uint64_t number = 0; number < LARGE_CASES && !is_found(&found.example.failure); number++) {
        struct test_case test = large_case(comparison, number, working);
        const struct failure failure = program_try(&comparison->program, &test, WAIT_FULLY);
        report_progress(1);
        find_changed_files(&files, &found.changed_files);
        if (is_found(&failure) && !is_excused_by_size(&failure) && found.changed_files.length == 0)
            found.example = isolate_failure(comparison, &test, &failure);
        else if (is_found(&failure))
            found.example = example_of(&test, &failure);
        case_release(&test);
    }
    buffer_release(&files);
    return found;
}
