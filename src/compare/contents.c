/*
 * The stages from the inserts to the emptied tree. Every case is run, whatever the others have
 * shown. A fault is charged to one stage, and what it has spoilt is struck out of its case. So the
 * cases end up with only runs that were right, from which the paths and the text are judged.
 */
#include "bptree/compare/stages.h"

#include "bptree/base/report.h"
#include "bptree/compare/plans.h"
#include "bptree/compare/verdict.h"

enum {
    MOST_KNOWN_FAULTS = 64,
    /* A query that had to be ended so often is not tried again, since each time costs a wait. */
    MOST_ENDLESS_QUERIES = 8
};

struct examiner {
    struct comparison *comparison;
    struct finding known[MOST_KNOWN_FAULTS]; /* each with the stage that it was charged to */
    size_t known_count;
    bool is_hindered[STAGE_COUNT]; /* it has lost runs to the fault of another */
    hurry_set hanging;
    uint32_t endless_runs[RUN_COMMANDS];
    uint64_t cases_begun;
};

static void settle_if_sound(struct examiner *examiner, enum stage stage)
{
    struct comparison *comparison = examiner->comparison;
    enum stage_result result = RESULT_UNSEEN;
    if (comparison->stages[stage].is_settled)
        return;
    if (comparison->options->no_deletes && stage >= STAGE_DELETES) {
        verdict_add(comparison, stage, "left out");
    } else if (comparison->has_seen[stage]) {
        verdict_add(comparison, stage, "right%s", examiner->is_hindered[stage] ? HINDERED : "");
        result = RESULT_RIGHT;
    } else {
        verdict_add(comparison, stage, NOT_REACHED);
    }
    verdict_settle(comparison, stage, result);
}

/*
 * The stage whose earlier fault explains a finding, or STAGE_COUNT. A search that crashes on any
 * tree says nothing about deletes, but one that crashes after deletes says nothing about the
 * searches before them. A program that has never given a pair back has no fault of emptiness.
 */
static enum stage earlier_charge(const struct examiner *examiner, const struct finding *finding)
{
    const struct comparison *comparison = examiner->comparison;
    if (is_wrong(comparison, STAGE_INSERTS) && !comparison->has_seen[STAGE_INSERTS] &&
        finding->stage == STAGE_EMPTIED)
        return STAGE_INSERTS;
    for (size_t i = 0; i < examiner->known_count; i++) {
        const struct finding *known = &examiner->known[i];
        if (is_same_fault(known, finding) && stage_is_no_later(known->stage, finding->stage))
            return known->stage;
    }
    return is_wrong(comparison, finding->stage) ? finding->stage : STAGE_COUNT;
}

/*
 * A busy machine can stall any run, so a hang is a new fault only if it comes again, with the whole
 * timeout. To wait out all later ones would take minutes.
 */
static struct finding try_patiently(struct examiner *examiner, struct test_case *test)
{
    struct program *program = &examiner->comparison->program;
    for (size_t i = 0; i < test->run_count; i++) {
        struct case_run *run = &test->runs[i];
        run->is_struck |= run_is_query(run) && !run->is_right &&
                          examiner->endless_runs[run->command] >= MOST_ENDLESS_QUERIES;
    }
    struct finding finding = program_try(program, test, examiner->hanging);
    if (finding.symptom == SYMPTOM_HANG && earlier_charge(examiner, &finding) == STAGE_COUNT)
        finding = program_try(program, test, NO_HURRY);
    if (finding.symptom == SYMPTOM_HANG)
        examiner->hanging |= 1U << finding.command;
    if (finding.symptom == SYMPTOM_HANG || finding.symptom == SYMPTOM_FLOOD)
        examiner->endless_runs[finding.command]++;
    return finding;
}

/*
 * Once deletes are wrong, later faults of queries are charged to them, so those stages are known.
 * Whether a fault is the emptied tree's own is known only after the deletes.
 */
static void announce(struct examiner *examiner, struct example example)
{
    struct comparison *comparison = examiner->comparison;
    const enum stage stage = example.finding.stage;
    struct stage_verdict *verdict = &comparison->stages[stage];
    const bool overturns = verdict->is_settled;
    for (enum stage query = STAGE_SEARCHES; stage == STAGE_DELETES && query < stage; query++)
        settle_if_sound(examiner, query);
    verdict->lines.length = 0;
    verdict_add(comparison, stage, "WRONG: %s", example.finding.text);
    if (overturns)
        verdict_add(comparison, stage, "Only a later case has shown this.");
    fault_keep(comparison, stage, example);
    if (stage != STAGE_EMPTIED)
        verdict_settle(comparison, stage, RESULT_WRONG);
}

/* A new fault is shrunk first, since it may turn out to need no deletes. */
static enum stage charge(struct examiner *examiner, const struct test_case *test,
                         const struct finding *finding)
{
    struct comparison *comparison = examiner->comparison;
    if (earlier_charge(examiner, finding) != STAGE_COUNT)
        return earlier_charge(examiner, finding);
    const bool is_open = !comparison->stages[finding->stage].is_settled;
    if (is_open)
        verdict_add(comparison, finding->stage, "may be wrong: %s", finding->text);
    verdict_prepare_for_interrupt(comparison);
    struct example example =
        fault_isolate(comparison, test, finding, finder_of_contents(comparison));
    blame_assign(comparison, &example);
    if (is_open)
        comparison->stages[finding->stage].lines.length = 0;
    const enum stage stage = example.finding.stage;
    if (examiner->known_count < MOST_KNOWN_FAULTS) {
        examiner->known[examiner->known_count] = *finding;
        examiner->known[examiner->known_count++].stage = stage;
    }
    if (is_wrong(comparison, stage))
        case_release(&example.test);
    else
        announce(examiner, example);
    return stage;
}

/* A wrong query spoils only itself. A wrong change may show late, so all of its stage goes. */
static void strike(struct test_case *test, size_t failed, enum stage charged)
{
    size_t kept = run_is_query(&test->runs[failed]) ? test->run_count : failed;
    struct walk walk;
    test->runs[failed].is_struck = true;
    buffer_release(&test->runs[failed].output);
    buffer_release(&test->runs[failed].errors);
    for (walk_start(&walk, test, &RULES_DEFAULT); walk_next(&walk) && walk.number < kept;) {
        if (walk.phase == charged || (walk.phase == STAGE_EMPTIED && charged == STAGE_DELETES))
            kept = walk.number;
    }
    walk_end(&walk);
    case_truncate(test, kept);
}

static void examine(struct examiner *examiner, struct test_case *test)
{
    for (struct finding finding = try_patiently(examiner, test); is_found(&finding);
         finding = try_patiently(examiner, test)) {
        const enum stage charged = charge(examiner, test, &finding);
        examiner->is_hindered[finding.stage] |= charged != finding.stage;
        for (enum stage stage = STAGE_SEARCHES; stage <= STAGE_EMPTIED; stage++)
            examiner->is_hindered[stage] |= charged == STAGE_INSERTS;
        strike(test, finding.run, charged);
    }
}

/* Takes the case over, and notes the stages whose work its queries have shown. */
static void keep_case(struct comparison *comparison, struct test_case test)
{
    struct walk walk;
    for (walk_start(&walk, &test, &RULES_DEFAULT); walk_next(&walk);) {
        if (!run_is_query(walk.run) || walk.phase == STAGE_START)
            continue;
        comparison->has_seen[walk.phase] = true;
        if (walk.tree.pair_count > 0)
            comparison->has_seen[STAGE_INSERTS] =
                comparison->has_seen[stage_of_query(walk.run->command)] = true;
    }
    walk_end(&walk);
    struct test_case *cases = memory_grow(comparison->cases, &comparison->case_capacity,
                                          comparison->case_count + 1, sizeof *cases);
    if (cases == NULL) {
        error_no_memory(comparison->error);
        case_release(&test);
        return;
    }
    comparison->cases = cases;
    cases[comparison->case_count++] = test;
}

/* Deletes are chosen on the tree that the program is likely to have. */
static void run_case(struct examiner *examiner, uint64_t number)
{
    struct comparison *comparison = examiner->comparison;
    const uint32_t degree = plan_degree(number);
    const struct shape likely =
        habits_shape(comparison->match.habits, likely_rules(comparison), degree);
    const struct case_order order = {
        .seed = comparison->options->seed,
        .number = number,
        .no_deletes = comparison->options->no_deletes,
        .degree = degree,
        .expected =
            shape_or_default(&likely.rules, likely.degree < DEGREE_MIN ? degree : likely.degree),
    };
    struct test_case test = plan_case(&order, comparison->error);
    examine(examiner, &test);
    keep_case(comparison, test);
    verdict_prepare_for_interrupt(comparison);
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
    if (!start_allows(comparison, plan_degree(number)))
        return;
    run_case(examiner, number);
    if (number < USUAL_CASES && appearance_guess(comparison) && round == ROUND_EVERY_DELETE)
        run_case(examiner, number);
}

void contents_judge(struct comparison *comparison)
{
    const struct compare_options *options = comparison->options;
    struct examiner examiner = {.comparison = comparison};
    for (enum round round = ROUND_INSERTS; round < ROUND_COUNT; round++) {
        for (uint64_t i = 0; i < options->case_count && !is_failing(comparison->error); i++) {
            if ((options->no_deletes ? ROUND_INSERTS : plan_round(i)) == round)
                run_and_learn(&examiner, i, round);
        }
        if (comparison->has_seen[STAGE_INSERTS])
            settle_if_sound(&examiner, STAGE_INSERTS);
    }
    for (enum stage stage = STAGE_INSERTS; stage <= STAGE_EMPTIED; stage++) {
        if (stage == STAGE_EMPTIED && is_wrong(comparison, stage))
            verdict_settle(comparison, stage, RESULT_WRONG);
        settle_if_sound(&examiner, stage);
    }
}
