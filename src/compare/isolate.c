#include "bptree/compare/isolate.h"

#include "bptree/compare/blame.h"
#include "bptree/compare/judge.h"
#include "bptree/compare/shrink.h"

/* The example with another query in the place of its last run. The index is used again. */
static struct example ask(struct comparison *comparison, struct example *example,
                          struct case_run query)
{
    struct example asked = {.test = case_copy(&example->test, example->failure.run)};
    case_add_run(&asked.test, query.command, query.key, query.end);
    asked.failure =
        run_and_find(comparison, &asked.test, &example->failure, WAIT_SHORTLY_AFTER_A_HANG);
    example->test.index_number = asked.test.index_number;
    return asked;
}

bool query_fails_again(struct comparison *comparison, struct example *example)
{
    struct example again = ask(comparison, example, example->test.runs[example->failure.run]);
    case_release(&again.test);
    return is_found(&again.failure);
}

/*
 * A delete may fail only because its key was lost, and an insert may go wrong only because a delete
 * has left its key there. Returns such a change, or else 0.
 */
static size_t find_innocent_change(const struct example *example)
{
    bool has_deleted = false;
    if (example->failure.command == RUN_DELETE)
        return example->failure.run;
    for (size_t i = 0; i < example->test.run_count; i++) {
        if (has_deleted && example->test.runs[i].command == RUN_INSERT)
            return i;
        has_deleted |= example->test.runs[i].command == RUN_DELETE;
    }
    return 0;
}

/* Puts a range over all keys in the place of that change. If it is wrong, that is the example. */
static void look_for_earlier_fault(struct program *program, struct example *example)
{
    for (size_t change; (change = find_innocent_change(example)) > 0;) {
        struct example earlier = {.test = case_copy(&example->test, change)};
        case_add_run(&earlier.test, RUN_RANGE, WHOLE_RANGE);
        earlier.failure = program_try(program, &earlier.test, WAIT_SHORTLY);
        case_release(is_wrong_answer(&earlier.failure) ? &example->test : &earlier.test);
        if (!is_wrong_answer(&earlier.failure))
            return;
        *example = earlier;
    }
}

struct example isolate_failure(struct comparison *comparison, const struct test_case *test,
                               const struct failure *failure)
{
    struct example example = example_of(test, failure);
    if (is_query(failure->command) && !is_endless(failure) &&
        !query_fails_again(comparison, &example)) {
        example.shrinking = CAME_ONCE;
        return example;
    }
    if (!has_stage(blamed_stages(&comparison->findings.contents), STAGE_RANGES))
        look_for_earlier_fault(&comparison->program, &example);
    shrink(comparison, &example);
    return example;
}

/* What the query that was `asked` says about the key of a failure. */
static enum witness witness_of(const struct example *asked, const struct failure *failure)
{
    const bool is_about_one_pair = failure->symptom == SYMPTOM_LOST ||
                                   failure->symptom == SYMPTOM_WRONG_VALUE ||
                                   failure->symptom == SYMPTOM_NOT_THERE;
    if (!is_wrong_answer(&asked->failure))
        return is_found(&asked->failure) ? WITNESS_ABSENT : WITNESS_RIGHT;
    if (asked->failure.command == RUN_SEARCH || !is_about_one_pair)
        return WITNESS_WRONG;
    struct walk walk;
    const bool is_right = walk_to(&walk, &asked->test, &RULES_DEFAULT, asked->failure.run) &&
                          range_is_right_about(&walk, failure->key);
    walk_end(&walk);
    return is_right ? WITNESS_RIGHT : WITNESS_WRONG;
}

/* The other kind of query is tried at the key, and then just below it. */
struct example ask_witnesses(struct comparison *comparison, struct example *example)
{
    const struct failure *failure = &example->failure;
    const enum run_command command = failure->command == RUN_SEARCH ? RUN_RANGE : RUN_SEARCH;
    const int64_t key = failure->key;
    if (!is_query(failure->command) || failure->is_index_empty || example->shrinking == CAME_ONCE)
        return (struct example){0};
    struct example other =
        ask(comparison, example, (struct case_run){RUN_RANGE, 1, .end = INT32_MAX});
    example->whole_range = witness_of(&other, failure);
    case_release(&other.test);
    if (failure->symptom == SYMPTOM_STRANGER) /* its key may be any number */
        return (struct example){0};
    other = ask(comparison, example, (struct case_run){command, key, .end = key});
    example->search = witness_of(command == RUN_SEARCH ? &other : example, failure);
    if (!is_found(&other.failure) && key > 1) {
        case_release(&other.test);
        other = ask(comparison, example, (struct case_run){command, key - 1, .end = key});
    }
    other.whole_range = example->whole_range;
    other.search = example->search;
    if (is_found(&other.failure) && !query_fails_again(comparison, &other))
        other.failure.symptom = SYMPTOM_NONE;
    return other;
}
