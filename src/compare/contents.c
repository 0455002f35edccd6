/*
 * The stages from the inserts to the emptied index. Every case is run, whatever the others have
 * shown. What a fault has spoiled is taken out of its case. So the cases end up with only runs that
 * were right, from which the paths and the text are judged.
 */
#include "bptree/compare/contents.h"

#include "bptree/base/report.h"
#include "bptree/compare/appearance.h"
#include "bptree/compare/blame.h"
#include "bptree/compare/isolate.h"
#include "bptree/compare/report.h"
#include "bptree/compare/start.h"

enum {
    /* A query that had to be ended so often is not tried again, since each time costs a wait. */
    MOST_ENDLESS_QUERIES = 8
};

struct examiner {
    struct comparison *comparison;
    struct contents_findings *found;
    struct failure before_shrinking[MOST_FAULTS]; /* how each of the faults first showed */
    uint32_t endless_runs[RUN_COMMANDS];
    uint64_t cases_begun;
};

/*
 * Whether a known fault explains a failure, and if so which stage has it. A search that crashes on
 * any tree says nothing about deletes, but one that crashes only after deletes does not explain a
 * crash before them. If no insert has worked, a failure on an empty index tells nothing new.
 */
static bool is_explained(const struct examiner *examiner, const struct failure *failure,
                         enum stage *blamed)
{
    const struct contents_findings *found = examiner->found;
    const stage_set wrong = blamed_stages(found);
    *blamed = STAGE_INSERTS;
    if (failure->stage == STAGE_EMPTIED && has_stage(wrong & ~found->seen, STAGE_INSERTS))
        return true;
    for (size_t i = 0; i < found->fault_count; i++) {
        *blamed = blame_for(found, &found->faults[i]).stage;
        if (is_same_failure(&examiner->before_shrinking[i], failure) &&
            (!has_stage(DELETING_STAGES, *blamed) ||
             needs_no_more_than(&found->faults[i].failure, failure)))
            return true;
    }
    *blamed = failure->stage;
    return has_stage(wrong, failure->stage) || found->fault_count + 2 >= MOST_FAULTS;
}

/* A busy machine can stall any run, so a hang is new only if it comes again, with a full wait. */
static struct failure try_patiently(struct examiner *examiner, struct test_case *test)
{
    struct program *program = &examiner->comparison->program;
    enum stage blamed = STAGE_START;
    for (struct case_run *run = test->runs; run < test->runs + test->run_count; run++) {
        if (is_query(run->command) && !run->is_right &&
            examiner->endless_runs[run->command] >= MOST_ENDLESS_QUERIES) {
            run->is_skipped = true;
            examiner->found->cut_short |= DELETING_STAGES;
        }
    }
    struct failure failure = program_try(program, test, WAIT_SHORTLY_AFTER_A_HANG);
    if (failure.symptom == SYMPTOM_HANG && !is_explained(examiner, &failure, &blamed))
        failure = program_try(program, test, WAIT_FULLY);
    program->has_hung[failure.command] |= failure.symptom == SYMPTOM_HANG;
    examiner->endless_runs[failure.command] += is_endless(&failure);
    return failure;
}

/* Returns the stage that the new fault is charged to. */
static enum stage examine_failure(struct examiner *examiner, const struct test_case *test,
                                  const struct failure *failure)
{
    struct comparison *comparison = examiner->comparison;
    struct contents_findings *found = examiner->found;
    struct example fault = isolate_failure(comparison, test, failure);
    struct example other = ask_witnesses(comparison, &fault);
    examiner->before_shrinking[found->fault_count] = *failure;
    found->faults[found->fault_count++] = fault;
    examiner->before_shrinking[found->fault_count] = other.failure;
    if (is_found(&other.failure))
        found->faults[found->fault_count++] = other;
    else
        case_release(&other.test);
    report_update(comparison, true);
    return blame_for(found, &fault).stage;
}

/*
 * A wrong query spoils only itself. A wrong change may show late, so the case ends before the first
 * change of the stage that is blamed. Returns the stages that have lost runs.
 */
static stage_set take_out_spoiled_runs(struct test_case *test, size_t failed, enum stage blamed)
{
    size_t kept = is_query(test->runs[failed].command) ? test->run_count : failed;
    stage_set lost = 0;
    struct walk walk;
    for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk);) {
        if (walk.phase == blamed || (walk.phase == STAGE_EMPTIED && blamed == STAGE_DELETES))
            kept = size_min(kept, walk.number);
        if (walk.number >= kept || walk.number == failed)
            lost |= ONLY(walk_stage(&walk));
    }
    walk_end(&walk);
    test->runs[failed].is_skipped = true;
    buffer_release(&test->runs[failed].output);
    buffer_release(&test->runs[failed].errors);
    case_truncate(test, kept);
    return lost;
}

static void examine_case(struct examiner *examiner, struct test_case *test)
{
    for (struct failure failure = try_patiently(examiner, test); is_found(&failure);
         failure = try_patiently(examiner, test)) {
        enum stage blamed = STAGE_START;
        if (!is_explained(examiner, &failure, &blamed))
            blamed = examine_failure(examiner, test, &failure);
        examiner->found->cut_short |= take_out_spoiled_runs(test, failure.run, blamed);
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

/* Deletes are chosen on the tree that the program is likely to have. */
static void run_case(struct examiner *examiner, uint64_t number)
{
    struct comparison *comparison = examiner->comparison;
    const struct shape expected = match_shape(&comparison->match, plan_degree(number));
    comparison->cases = memory_grow(comparison->cases, &comparison->case_capacity,
                                    comparison->case_count + 1, sizeof *comparison->cases);
    struct test_case test = plan_case(comparison->options, number, expected, comparison->error);
    examine_case(examiner, &test);
    comparison->cases[comparison->case_count++] = test;
    examiner->found->seen |= stages_seen_in(&test);
    report_update(comparison, false);
}

/*
 * A case that shows other rules than were guessed has not taken the steps that it was chosen for.
 * If it was meant to take them all, it is chosen again. The usual cases settle the rules.
 */
static void run_and_learn(struct examiner *examiner, uint64_t number, enum round round)
{
    struct comparison *comparison = examiner->comparison;
    report_stage("running the cases", comparison->options->case_count);
    report_progress(examiner->cases_begun++);
    if (!start_allows(&comparison->findings.start, comparison->options, plan_degree(number)))
        return;
    run_case(examiner, number);
    if (number < USUAL_CASES && guess_rules(comparison) && round == ROUND_EVERY_DELETE)
        run_case(examiner, number);
}

void check_contents(struct comparison *comparison, struct contents_findings *found)
{
    const struct compare_options *options = comparison->options;
    struct examiner examiner = {comparison, .found = found};
    for (enum round round = ROUND_INSERTS; round < ROUND_COUNT; round++) {
        for (uint64_t i = 0; i < options->case_count && !has_error(comparison->error); i++) {
            if ((options->no_deletes ? ROUND_INSERTS : plan_round(i)) == round)
                run_and_learn(&examiner, i, round);
        }
    }
}
