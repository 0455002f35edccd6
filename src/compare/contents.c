/*
 * Every case is run, whatever the others have shown. What a fault has spoiled is taken out of its
 * case. So the cases end up with only runs that were right, from which the paths and the text are
 * judged.
 */
#include "bptree/compare/contents.h"

#include "bptree/base/report.h"
#include "bptree/compare/appearance.h"
#include "bptree/compare/isolate.h"
#include "bptree/compare/report.h"
#include "bptree/compare/shrink.h"

enum {
    /* A query that had to be ended so often is not tried again, since each time costs a wait. */
    MOST_ENDLESS_QUERIES = 8
};

struct examiner {
    struct comparison *comparison;
    struct contents_findings *found;
    struct planner planner;
    uint32_t endless_runs[RUN_COMMANDS];
};

/* A busy machine can stall any run, so a hang is new only if it comes again, with a full wait. */
static struct failure try_patiently(struct examiner *examiner, struct test_case *test)
{
    struct program *program = &examiner->comparison->program;
    for (struct case_run *run = test->runs; run < test->runs + test->run_count; run++) {
        if (is_query(run->command) && !run->is_right &&
            examiner->endless_runs[run->command] >= MOST_ENDLESS_QUERIES) {
            run->is_skipped = true;
            examiner->found->cut_short |= DELETING_STAGES;
        }
    }
    struct failure failure = program_try(program, test, WAIT_SHORTLY_AFTER_A_HANG);
    const struct case_fault fault = fault_of(&failure, (struct witnesses){0}, RECURS);
    if (failure.symptom == SYMPTOM_HANG && is_news(examiner->found, &fault))
        failure = program_try(program, test, WAIT_FULLY);
    program->has_hung[failure.command] |= failure.symptom == SYMPTOM_HANG;
    examiner->endless_runs[failure.command] += is_endless(&failure);
    return failure;
}

static void examine_case(struct examiner *examiner, struct test_case *test);

/* Keeps the fault if it is news. Returns whether the rest of the case can still be run. */
static bool examine_failure(struct examiner *examiner, const struct test_case *test,
                            const struct failure *failure)
{
    struct comparison *comparison = examiner->comparison;
    const enum stage own = stage_of_command[failure->command];
    const struct witnesses witnesses = ask_witnesses(&comparison->program, test, failure);
    struct case_fault fault = fault_of(failure, witnesses, RECURS);
    const bool rests_on_query = is_query(failure->command) && has_stage(fault.excuses, own);
    if (is_news(examiner->found, &fault)) {
        const struct example example = repeat_failure(comparison, test, failure);
        fault = fault_of(failure, witnesses, example.recurrence);
        contents_add_fault(examiner->found, fault, example);
        if (rests_on_query && example.recurrence == RECURS && !failure->is_index_empty) {
            struct test_case control = control_case(test, failure);
            examine_case(examiner, &control);
            case_release(&control);
        }
        report_update(comparison, true);
        if (example.recurrence == RECURS_AFTER_SEARCHES ||
            example.recurrence == RECURS_AFTER_RANGES)
            return false;
    }
    if (rests_on_query && has_stage(blame_stages(examiner->found).wrong, own))
        return true;
    return is_query(failure->command) && (fault.stage == own || failure->last_change == RUN_CREATE);
}

/* A wrong query spoils only itself. Any other fault ends the case before the latest change. */
static void examine_case(struct examiner *examiner, struct test_case *test)
{
    for (struct failure failure = try_patiently(examiner, test); is_found(&failure);
         failure = try_patiently(examiner, test)) {
        size_t kept = test->run_count;
        if (!examine_failure(examiner, test, &failure)) {
            for (kept = failure.run; is_query(test->runs[kept].command);)
                kept--;
        }
        struct walk walk;
        for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk);) {
            if (walk.number >= kept || walk.number == failure.run)
                examiner->found->cut_short |= ONLY(walk_stage(&walk));
        }
        walk_end(&walk);
        test->runs[failure.run].is_skipped = true;
        buffer_release(&test->runs[failure.run].output);
        buffer_release(&test->runs[failure.run].errors);
        case_truncate(test, kept);
    }
}

/* The stages whose work the queries of a case show. */
static stage_set stages_seen_in(const struct test_case *test)
{
    stage_set seen = 0;
    struct walk walk;
    for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk);) {
        if (!is_query(walk.run->command))
            continue;
        seen |= ONLY(walk.phase);
        if (walk.tree.pair_count > 0)
            seen |= ONLY(STAGE_INSERTS) | ONLY(stage_of_command[walk.run->command]);
    }
    walk_end(&walk);
    return seen;
}

/* The smallest come first, since they rule out wrong rules soonest and make the best examples. */
static const struct test_case *keep_case(struct comparison *comparison, struct test_case test)
{
    comparison->cases = memory_grow(comparison->cases, &comparison->case_capacity,
                                    comparison->case_count + 1, sizeof test);
    struct test_case *slot = comparison->cases + comparison->case_count++;
    for (; slot > comparison->cases && slot[-1].row_count > test.row_count; slot--)
        *slot = slot[-1];
    *slot = test;
    return slot;
}

/*
 * Deletes that show other rules than were guessed have not taken all the steps that they were
 * chosen for. Another case then takes the missing ones. The usual cases settle the rules.
 */
static void run_case(struct examiner *examiner, uint64_t number, kind_set done)
{
    struct comparison *comparison = examiner->comparison;
    const uint32_t degree = degree_of_case(number);
    struct test_case planned =
        plan_case(&examiner->planner, number, match_shape(&comparison->match, degree), done);
    const size_t run_count = planned.run_count;
    examine_case(examiner, &planned);
    const struct test_case *test = keep_case(comparison, planned);
    examiner->found->seen |= stages_seen_in(test);
    report_update(comparison, false);
    const enum plan plan = plan_of_case(number);
    const bool has_other_rules =
        number < USUAL_CASES && plan <= PLAN_REFILLS && guess_rules(comparison);
    if (has_other_rules && plan == PLAN_REFILLS && test->run_count == run_count && done == 0)
        run_case(examiner, number,
                 case_last_steps(test, 0, match_shape(&comparison->match, degree)));
}

void check_contents(struct comparison *comparison, struct contents_findings *found)
{
    const struct compare_options *options = comparison->options;
    const uint32_t degrees = comparison->findings.start.degrees;
    struct examiner examiner = {comparison, .found = found};
    planner_start(&examiner.planner, options, degrees, comparison->error);
    report_stage("running the cases", options->case_count);
    for (enum plan plan = PLAN_SAMPLE; plan < PLAN_COUNT; plan++) {
        for (uint64_t i = 0; i < options->case_count && !has_error(comparison->error); i++) {
            if (plan_of_case(i) == plan && has_degree(degrees, degree_of_case(i)))
                run_case(&examiner, i, 0);
            report_progress(plan_of_case(i) == plan);
        }
    }
    const struct blame blame = blame_stages(found);
    for (enum stage stage = STAGE_START; stage < STAGE_COUNT; stage++) {
        if (blame.of[stage] != NULL) {
            shrink(comparison, &blame.of[stage]->example);
            report_update(comparison, true);
        }
    }
}
