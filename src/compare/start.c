#include "bptree/compare/start.h"

#include "bptree/compare/start_advice.h"

static bool is_wanted(const struct compare_options *options, uint32_t degree)
{
    return options->rules == NULL || rules_take_degree(options->rules, degree);
}

/* An index need not be a file where it was asked for, so long as a search finds a pair. */
static bool does_nothing(struct program *program, const struct test_case *created)
{
    if (!folder_is_empty(program->work.text))
        return false;
    struct test_case test = case_copy(created, 1);
    case_add_run(&test, RUN_INSERT, 0, 0);
    case_add_row(&test, (struct pair){100, 1200100});
    case_add_run(&test, RUN_SEARCH, 100, 0);
    const struct failure failure = program_try(program, &test, WAIT_FULLY);
    struct os_facts facts;
    case_release(&test);
    return is_found(&failure) &&
           os.examine_path(path_in(program->work.text, "index.dat").text, &facts) != 0;
}

/* A busy machine can stall any run, so a hang counts only if it comes again. */
static struct example try_create(struct comparison *comparison, uint32_t degree, bool is_first)
{
    struct program *program = &comparison->program;
    struct example example = {.test = case_start(degree, comparison->error)};
    example.failure = program_try(program, &example.test, WAIT_FULLY);
    if (example.failure.symptom == SYMPTOM_HANG)
        example.failure = program_try(program, &example.test, WAIT_FULLY);
    if (!is_found(&example.failure) && is_first && does_nothing(program, &example.test))
        example.failure = (struct failure){SYMPTOM_NO_INDEX, .text = "-c makes no index file"};
    return example;
}

struct start_findings check_start(struct comparison *comparison)
{
    const struct compare_options *options = comparison->options;
    struct start_findings found = {0};
    bool has_case = false;
    for (uint64_t number = 0; number < USUAL_CASES && number < options->case_count; number++)
        has_case |= is_wanted(options, degree_of_case(number));
    if (!has_case)
        error_set(comparison->error, ERROR_USAGE, NOWHERE,
                  "those rules take none of the degrees; give more --cases");
    for (uint32_t degree = DEGREE_MIN; degree <= GREATEST_PLANNED_DEGREE; degree++) {
        if (!is_wanted(options, degree))
            continue;
        struct example example = try_create(comparison, degree, found.degrees == 0);
        if (!is_found(&example.failure)) {
            found.degrees |= UINT32_C(1) << degree;
            case_release(&example.test);
            continue;
        }
        found.refusals[degree] = example;
        if (found.advice == NULL)
            found.advice = advice_if_no_index(&comparison->program, &example.failure);
        if (!has_died(&example.failure))
            break; /* that is no way to refuse just one degree */
    }
    return found;
}
