/* Changes show only through queries. A second query tells which of the two is at fault. */
#include "bptree/compare/stages.h"

enum testimony {
    NO_TESTIMONY, /* the query itself ended badly */
    LACKS_PAIR,
    HAS_PAIR,
    ALL_RIGHT
};

/* Puts another query in the place of the example's own, and asks it about the key at fault. */
static enum testimony ask(struct comparison *comparison, const struct example *example,
                          enum run_command command)
{
    const int64_t key = example->finding.key;
    const size_t last = example->finding.run;
    struct test_case test = case_copy(&example->test, last);
    struct walk walk;
    for (size_t i = 0; i < test.run_count; i++)
        test.runs[i].is_struck = run_is_query(&test.runs[i]);
    if (command == RUN_SEARCH)
        case_add_run(&test, RUN_SEARCH, key, 0);
    else
        case_add_run(&test, RUN_RANGE, WHOLE_RANGE);
    const struct finding finding = program_try(&comparison->program, &test, NO_HURRY);
    enum testimony testimony = is_found(&finding) ? NO_TESTIMONY : ALL_RIGHT;
    if (walk_to(&walk, &test, &RULES_DEFAULT, last) && finding.symptom >= SYMPTOM_LOST)
        testimony = query_prints_pair(&walk, key) ? HAS_PAIR : LACKS_PAIR;
    walk_end(&walk);
    case_release(&test);
    return testimony;
}

/* Inserts are at fault if both kinds of query miss the same pair. */
static void blame_for_lost_pair(struct comparison *comparison, struct example *example)
{
    struct finding *finding = &example->finding;
    const enum run_command other = finding->command == RUN_SEARCH ? RUN_RANGE : RUN_SEARCH;
    const enum testimony testimony = ask(comparison, example, other);
    if (testimony >= HAS_PAIR)
        finding_append(finding, ", though %s finds that pair", run_options[other]);
    if (testimony != LACKS_PAIR)
        return;
    finding_append(finding, ", and %s does not find that pair", run_options[other]);
    if (finding->stage < STAGE_DELETES)
        finding->stage = STAGE_INSERTS;
}

/*
 * Deletes have done their work if just the right pairs are left. A query that still fails, as on a
 * separator whose key is gone, has a fault of its own. Where no range works, nothing speaks against
 * the deletes.
 */
static void blame_after_deletes(struct comparison *comparison, struct example *example)
{
    struct finding *finding = &example->finding;
    const bool are_pairs_right = ask(comparison, example, RUN_RANGE) == ALL_RIGHT;
    const bool has_ended_badly = finding->symptom < SYMPTOM_LOST;
    if (!are_pairs_right && !(has_ended_badly && is_wrong(comparison, STAGE_RANGES)))
        return;
    finding->stage = stage_of_query(finding->command);
    finding_append(finding, ", after deletes%s",
                   are_pairs_right ? " that left the right pairs" : "");
}

/* A delete may fail because its key was lost earlier. Then that loss is the fault to show. */
static void look_before_last_row(struct comparison *comparison, struct example *example)
{
    struct test_case test = case_copy(&example->test, example->finding.run + 1);
    if (!is_failing(test.error) && --test.runs[example->finding.run].row_count == 0)
        case_truncate(&test, example->finding.run);
    case_add_run(&test, RUN_RANGE, WHOLE_RANGE);
    const struct finding earlier = program_try(&comparison->program, &test, ALL_HURRY);
    if (earlier.symptom >= SYMPTOM_LOST) {
        case_release(&example->test);
        *example = fault_isolate(comparison, &test, &earlier, finder_of_contents(comparison));
    }
    case_release(&test);
}

void blame_assign(struct comparison *comparison, struct example *example)
{
    const struct finding *finding = &example->finding;
    if (finding->command == RUN_DELETE && !is_wrong(comparison, STAGE_RANGES))
        look_before_last_row(comparison, example);
    if (finding->command < RUN_SEARCH || example->smallness == NOT_REPEATED)
        return;
    if (finding->symptom == SYMPTOM_LOST || finding->symptom == SYMPTOM_WRONG_VALUE)
        blame_for_lost_pair(comparison, example);
    else if (finding->stage == STAGE_DELETES)
        blame_after_deletes(comparison, example);
}
