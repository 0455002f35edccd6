#include "bptree/compare/start.h"

#include "bptree/compare/start_advice.h"

static bool is_wanted(const struct compare_options *options, uint32_t degree)
{
    return options->rules == NULL || rules_take_degree(options->rules, degree);
}

static const struct pair only_pair = {100, 1200100};

static struct test_case with_one_pair(struct test_case test)
{
    case_add_run(&test, RUN_INSERT, 0, 0);
    case_add_row(&test, only_pair);
    return test;
}

/* An index need not be a file where it was asked for, so long as a search finds a pair. */
static bool does_nothing(struct program *program, const struct test_case *created)
{
    if (!folder_is_empty(program->work.text))
        return false;
    struct test_case test = with_one_pair(case_copy(created, 1));
    case_add_run(&test, RUN_SEARCH, only_pair.key, 0);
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

/* -c must replace an index that has pairs. Other faults of -i and -s are left to their stages. */
static struct example try_replace(struct comparison *comparison, uint32_t degree)
{
    struct test_case test = with_one_pair(case_start(degree, comparison->error));
    struct example example = {0};
    case_add_run(&test, RUN_CREATE, 0, 0);
    case_add_run(&test, RUN_SEARCH, only_pair.key, 0);
    struct failure failure = program_try(&comparison->program, &test, WAIT_SHORTLY);
    if (failure.symptom == SYMPTOM_NOT_THERE)
        failure = (struct failure){SYMPTOM_NOT_THERE, RUN_SEARCH, .run = failure.run,
                                   .text = "-c keeps the old pairs"};
    if (failure.symptom == SYMPTOM_NOT_THERE || (failure.run == 2 && has_died(&failure))) {
        failure.stage = STAGE_START;
        failure_append(&failure, " when the index already exists");
        example = example_of(&test, &failure);
    }
    case_release(&test);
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
    if (found.degrees != 0)
        found.not_replaced = try_replace(comparison, (uint32_t)__builtin_ctz(found.degrees));
    return found;
}
