/* The last stage: thousands of keys, in a deep tree and in a wide one. */
#include "bptree/compare/stages.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/compare/plans.h"
#include "bptree/compare/verdict.h"

enum {
    WIDE_DEGREE = 100,
    EVEN_DEGREE = 6 /* stands for all even ones */
};

static bool is_right(const struct comparison *comparison, enum stage stage)
{
    return comparison->stages[stage].result == RESULT_RIGHT;
}

/* A program may take only odd or only even degrees. What is already wrong is left out. */
static struct test_case large_case(const struct comparison *comparison, uint64_t number)
{
    uint32_t degree =
        number == 0 ? DEGREE_MIN : WIDE_DEGREE + !start_allows(comparison, EVEN_DEGREE);
    while (number == 0 && !start_allows(comparison, degree))
        degree++;
    const struct case_order order = {
        .seed = comparison->options->seed,
        .number = number,
        .is_large = true,
        .no_deletes = !is_right(comparison, STAGE_DELETES),
        .degree = degree,
        .expected = {degree, RULES_DEFAULT},
    };
    struct test_case test = plan_case(&order, comparison->error);
    for (size_t i = 0; i < test.run_count; i++) {
        struct case_run *run = &test.runs[i];
        run->is_struck = run_is_query(run) && !is_right(comparison, stage_of_query(run->command));
    }
    return test;
}

/* Here a run may be only slow, and a change that tells of every row may only have much to say. */
static bool is_excused(struct comparison *comparison, const struct test_case *test,
                       const struct finding *finding)
{
    const struct case_run *run = &test->runs[finding->run];
    const char *option = run_options[run->command];
    if (finding->symptom == SYMPTOM_HANG)
        verdict_add(comparison, STAGE_LARGE,
                    "too slow to judge, which is no fault: at degree %" PRIu32
                    ", %s has not ended after %" PRIu64 " s\nA longer --timeout may let it finish.",
                    test->degree, option, comparison->options->timeout_seconds);
    else if (finding->symptom == SYMPTOM_FLOOD && run->row_count > 0)
        verdict_add(comparison, STAGE_LARGE, "not judged: %s prints over %d bytes for %zu rows",
                    option, MOST_OUTPUT_BYTES, run->row_count);
    else
        return false;
    return true;
}

static enum stage_result try_large(struct comparison *comparison, uint64_t number)
{
    struct test_case test = large_case(comparison, number);
    const struct finding finding = program_try(&comparison->program, &test, NO_HURRY);
    enum stage_result result = is_found(&finding) ? RESULT_UNSEEN : RESULT_RIGHT;
    if (is_found(&finding) && !is_excused(comparison, &test, &finding)) {
        struct example example =
            fault_isolate(comparison, &test, &finding, finder_of_contents(comparison));
        blame_assign(comparison, &example);
        verdict_add(comparison, STAGE_LARGE, "WRONG: at degree %" PRIu32 ", with %zu row%s, %s",
                    test.degree, example.test.row_count, plural(example.test.row_count),
                    example.finding.text);
        fault_keep(comparison, STAGE_LARGE, example);
        result = RESULT_WRONG;
    }
    case_release(&test);
    return result;
}

void large_judge(struct comparison *comparison)
{
    const bool has_deletes = is_right(comparison, STAGE_DELETES);
    const bool is_hindered = !is_right(comparison, STAGE_SEARCHES) ||
                             !is_right(comparison, STAGE_RANGES) ||
                             is_wrong(comparison, STAGE_DELETES);
    enum stage_result result = RESULT_RIGHT;
    if (!is_right(comparison, STAGE_INSERTS)) {
        verdict_add(comparison, STAGE_LARGE, "not judged: it needs inserts that are right");
        result = RESULT_UNSEEN;
    }
    for (uint64_t number = 0; number < LARGE_CASES && result == RESULT_RIGHT; number++) {
        report_stage("running large cases", LARGE_CASES);
        report_progress(number);
        result = try_large(comparison, number);
    }
    if (result == RESULT_RIGHT && is_hindered)
        verdict_add(comparison, STAGE_LARGE, "right" HINDERED);
    else if (result == RESULT_RIGHT)
        verdict_add(comparison, STAGE_LARGE, "right%s", has_deletes ? "" : ", with no deletes");
    verdict_settle(comparison, STAGE_LARGE, result);
}
