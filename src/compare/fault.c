/* What every stage does with a fault that it has found. */
#include "bptree/compare/stages.h"

#include "bptree/compare/report.h"

enum {
    LEAST_SHRINKING_MS = 60000
};

static struct finding find_wrong_contents(void *program, struct test_case *test, hurry_set hurry)
{
    return program_try(program, test, hurry);
}

struct fault_finder finder_of_contents(struct comparison *comparison)
{
    return (struct fault_finder){find_wrong_contents, &comparison->program};
}

/*
 * All faults together get as long as the cases have taken, or a minute. Each may use three quarters
 * of what is left, so the last ones get some too.
 */
struct example fault_isolate(struct comparison *comparison, const struct test_case *test,
                             const struct finding *finding, struct fault_finder finder)
{
    const uint64_t began_ms = os.clock_ms();
    const uint64_t cases_ms = began_ms - comparison->began_ms - comparison->shrinking_ms;
    const uint64_t all_ms = cases_ms > LEAST_SHRINKING_MS ? cases_ms : LEAST_SHRINKING_MS;
    struct example example = example_of(test, finding);
    if (!comparison->options->no_shrink && comparison->shrinking_ms < all_ms)
        shrink(&example, finder, likely_rules(comparison),
               (all_ms - comparison->shrinking_ms) * 3 / 4);
    comparison->shrinking_ms += os.clock_ms() - began_ms;
    return example;
}

void fault_keep(struct comparison *comparison, enum stage stage, struct example example)
{
    comparison->stages[stage].example = example;
    comparison->stages[stage].result = RESULT_WRONG;
    if (!is_failing(comparison->error))
        report_save_fault(comparison, stage);
}
