/* The first stage: the program runs, and creates an index of each degree. */
#include "bptree/compare/stages.h"

#include <inttypes.h>

#include "bptree/compare/plans.h"
#include "bptree/compare/verdict.h"

bool start_allows(const struct comparison *comparison, uint32_t degree)
{
    const struct rules *required = comparison->options->rules;
    return (required == NULL || rules_take_degree(required, degree)) &&
           (comparison->refused_degrees >> degree & 1) == 0;
}

static uint64_t count_allowed_cases(const struct comparison *comparison)
{
    const uint64_t all = comparison->options->case_count;
    uint64_t count = 0;
    for (uint64_t plan = 0; plan < USUAL_CASES && plan < all; plan++) {
        if (start_allows(comparison, plan_degree(plan)))
            count += (all - plan - 1) / USUAL_CASES + 1;
    }
    return count;
}

/* A busy machine can stall any run, so a hang counts only if it comes again. */
static struct example try_create(struct comparison *comparison, uint32_t degree)
{
    struct example example = {.test = case_start(degree, comparison->error)};
    example.finding = program_try(&comparison->program, &example.test, NO_HURRY);
    if (example.finding.symptom == SYMPTOM_HANG)
        example.finding = program_try(&comparison->program, &example.test, NO_HURRY);
    return example;
}

/* An index need not be a file where it was asked for, so long as a search finds a pair. */
static bool does_nothing(struct comparison *comparison, uint32_t degree)
{
    if (!folder_is_empty(comparison->program.work.text))
        return false;
    struct test_case test = case_start(degree, comparison->error);
    case_add_run(&test, RUN_INSERT, 0, 0);
    case_add_row(&test, (struct pair){100, 1200100});
    case_add_run(&test, RUN_SEARCH, 100, 0);
    const struct finding finding = program_try(&comparison->program, &test, NO_HURRY);
    struct os_facts facts;
    case_release(&test);
    return is_found(&finding) &&
           os.examine_path(path_in(comparison->program.work.text, "index.dat").text, &facts) != 0;
}

static void keep_fault(struct comparison *comparison, struct example example)
{
    fault_keep(comparison, STAGE_START, example);
    verdict_settle(comparison, STAGE_START, RESULT_WRONG);
}

/* Returns the first index that was created, or else the first failure. A hang ends the tries. */
static struct example try_degrees(struct comparison *comparison)
{
    struct example first = {0};
    bool goes_on = true;
    for (uint32_t degree = DEGREE_MIN; goes_on && degree <= GREATEST_PLANNED_DEGREE; degree++) {
        if (!start_allows(comparison, degree))
            continue;
        struct example example = try_create(comparison, degree);
        const bool is_refused = is_found(&example.finding);
        comparison->refused_degrees |= (uint32_t)is_refused << degree;
        goes_on = !is_refused || has_died(&example.finding);
        if (first.test.degree == 0 || (is_found(&first.finding) && !is_refused)) {
            case_release(&first.test);
            first = example;
        } else {
            case_release(&example.test);
        }
    }
    return first;
}

bool start_judge(struct comparison *comparison)
{
    struct buffer title = {0};
    if (count_allowed_cases(comparison) == 0)
        return error_set(comparison->error, ERROR_USAGE, NOWHERE,
                         "those rules take none of the degrees; give more --cases");
    struct example first = try_degrees(comparison);
    if (!is_found(&first.finding) && does_nothing(comparison, first.test.degree))
        first.finding = (struct finding){SYMPTOM_NO_INDEX, .text = "-c makes no index file"};
    /* Only now is it sure that the command is no wrong usage, which prints nothing. */
    verdict_add_title(comparison, &title);
    verdict_say(comparison, &title);
    if (is_found(&first.finding)) {
        verdict_add(comparison, STAGE_START, "WRONG: %s%s",
                    folder_is_empty(comparison->program.work.text) ? "it did not start: " : "",
                    first.finding.text);
        verdict_add(comparison, STAGE_START,
                    "Each command is given as arguments, and standard input is empty.");
        keep_fault(comparison, first);
        return false;
    }
    case_release(&first.test);
    if (comparison->refused_degrees == 0 || comparison->options->rules != NULL)
        start_judge_refusals(comparison);
    return !is_failing(comparison->error);
}

static void keep_refusal(struct comparison *comparison, uint32_t degree)
{
    struct example example = try_create(comparison, degree);
    if (!is_found(&example.finding)) {
        example.finding = (struct finding){SYMPTOM_EXIT, RUN_CREATE, .text = "-c fails"};
        example.smallness = NOT_REPEATED;
    }
    verdict_add(comparison, STAGE_START, "WRONG: no index of degree %" PRIu32 " can be created",
                degree);
    keep_fault(comparison, example);
}

/* To refuse a degree is a fault if the program's rules take it, or if it leaves no case to run. */
void start_judge_refusals(struct comparison *comparison)
{
    const uint64_t all = comparison->options->case_count;
    const uint64_t allowed = count_allowed_cases(comparison);
    if (comparison->stages[STAGE_START].is_settled)
        return;
    for (uint32_t degree = DEGREE_MIN; degree <= GREATEST_PLANNED_DEGREE; degree++) {
        if ((comparison->refused_degrees >> degree & 1) != 0 &&
            (allowed == 0 || rules_take_degree(likely_rules(comparison), degree))) {
            keep_refusal(comparison, degree);
            return;
        }
    }
    if (allowed == all)
        verdict_add(comparison, STAGE_START, "right");
    else
        verdict_add(comparison, STAGE_START,
                    "right, but of the cases %" PRIu64 " of %" PRIu64
                    " were left out for their degree",
                    all - allowed, all);
    verdict_settle(comparison, STAGE_START, RESULT_RIGHT);
}
