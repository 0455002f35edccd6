#include "bptree/compare/isolate.h"

#include "bptree/compare/judge.h"
#include "bptree/compare/map.h"
#include "bptree/compare/text.h"
#include "bptree/compare/validity.h"

enum {
    CONTROL_QUERIES = 24
};

struct failure find_difference(const struct comparison *comparison, const struct test_case *test,
                               const struct failure *like)
{
    const struct print_style *style = &comparison->style;
    const struct rules *rules = &comparison->match.rules[0];
    if (like->symptom == SYMPTOM_PATH)
        return paths_find_difference(test, style->path == PATH_FOUND, rules);
    if (like->symptom == SYMPTOM_INVALID_PATH)
        return find_invalid_path(test, style->path == PATH_FOUND, comparison->doubts_deletes);
    return text_find_difference(style, rules, test, like->command);
}

/* A difference counts only in a case whose answers are right. */
struct failure run_and_find(struct comparison *comparison, struct test_case *test,
                            const struct failure *like, enum patience patience)
{
    const struct failure failure = program_try(&comparison->program, test, patience);
    if (is_found(&failure) || !is_about_form(like))
        return failure;
    style_read_paths(&comparison->style, test);
    return find_difference(comparison, test, like);
}

/* The case with another query in the place of the run that failed. The index is used again. */
static struct example ask(struct program *program, const struct test_case *test,
                          const struct failure *failure, struct case_run query)
{
    struct example asked = {.test = case_copy(test, failure->run)};
    case_add_run(&asked.test, query.command, query.key, query.end);
    asked.failure = program_try(program, &asked.test, WAIT_SHORTLY_AFTER_A_HANG);
    return asked;
}

static bool is_about_pairs(const struct failure *failure)
{
    return is_wrong_answer(failure) && failure->symptom != SYMPTOM_SILENCE;
}

/* END is the greatest number only if a key needs it. Else it may be a value, or cause a fault. */
static struct case_run range_over_all_keys(const struct test_case *test)
{
    struct case_run range = {RUN_RANGE, .key = 1, .end = INT32_MAX - 1};
    for (size_t i = 0; i < test->row_count; i++) {
        if (test->rows[i].key == INT32_MAX)
            range.end = INT32_MAX;
    }
    return range;
}

struct witnesses ask_witnesses(struct program *program, const struct test_case *test,
                               const struct failure *failure)
{
    if (!is_about_pairs(failure) || failure->last_change == RUN_CREATE)
        return (struct witnesses){0};
    const bool searches = failure->command == RUN_SEARCH;
    struct example range = ask(program, test, failure, range_over_all_keys(test));
    struct witnesses witnesses = {.is_range_wrong = is_about_pairs(&range.failure)};
    struct suspects suspects = {0};
    struct walk walk;
    if (walk_to(&walk, &range.test, &RULES_DEFAULT, failure->run) && witnesses.is_range_wrong)
        suspects = range_suspects(&walk, searches ? failure->key : 1);
    walk_end(&walk);
    case_release(&range.test);
    witnesses.is_out_of_order = suspects.is_out_of_order;
    witnesses.agree = searches && suspects.is_out_of_order;
    for (size_t i = 0; i < suspects.count && !witnesses.agree; i++) {
        struct example search =
            ask(program, test, failure, (struct case_run){RUN_SEARCH, .key = suspects.keys[i]});
        witnesses.agree = is_about_pairs(&search.failure);
        case_release(&search.test);
    }
    return witnesses;
}

/* Runs the case on a new index, with only those earlier queries that the recurrence names. */
static bool comes_again(struct comparison *comparison, const struct test_case *test,
                        struct example *example)
{
    struct example again = example_of(test, &example->failure);
    const enum run_command kept =
        example->recurrence == RECURS_AFTER_RANGES ? RUN_RANGE : RUN_SEARCH;
    bool is_worth_a_try = example->recurrence == RECURS;
    again.test.index_number = 0;
    for (size_t i = 0; i < again.test.run_count; i++) {
        struct case_run *run = &again.test.runs[i];
        run->is_right = false;
        if (run->is_skipped && run->command == kept && example->recurrence != RECURS) {
            run->is_skipped = !test->runs[i].is_right;
            is_worth_a_try = true;
        }
    }
    again.failure = is_worth_a_try
                        ? run_and_find(comparison, &again.test, &example->failure, WAIT_FULLY)
                        : (struct failure){0};
    again.recurrence = example->recurrence;
    const bool has_come = is_found(&again.failure) && again.failure.run == example->failure.run;
    case_release(has_come ? &example->test : &again.test);
    if (has_come)
        *example = again;
    return has_come;
}

/* A hang has been repeated before it counts, and another wait would tell nothing more. */
struct example repeat_failure(struct comparison *comparison, const struct test_case *test,
                              const struct failure *failure)
{
    struct example example = example_of(test, failure);
    if (failure->symptom == SYMPTOM_HANG)
        return example;
    while (example.recurrence != CAME_ONCE && !comes_again(comparison, test, &example))
        example.recurrence++;
    return example;
}

struct test_case control_case(const struct test_case *test, const struct failure *failure)
{
    const struct case_run *query = &test->runs[failure->run];
    struct test_case control = case_start(test->degree, test->error);
    struct pair near = {query->key, 0};
    struct walk walk;
    (void)walk_to(&walk, test, &RULES_DEFAULT, failure->run);
    (void)map_ceiling(&walk.tree, query->key, &near);
    case_add_run(&control, RUN_INSERT, 0, 0);
    for (const struct case_run *run = test->runs; run < query; run++) {
        for (size_t i = 0; run->command == RUN_INSERT && i < run->row_count; i++) {
            const struct pair row = test->rows[run->first_row + i];
            int64_t value = 0;
            if (map_get(&walk.tree, row.key, &value) && value == row.value) {
                case_add_row(&control, row);
                (void)tree_change(&walk.tree, row, true); /* the same row may come again */
            }
        }
    }
    walk_end(&walk);
    case_add_run(&control, query->command, query->key, query->end);
    /* The others lie as near to some key as that one lies to its next key. */
    for (size_t i = 0; i < size_min(control.row_count, CONTROL_QUERIES); i++) {
        const int64_t shift = control.rows[i].key - near.key;
        const int64_t greatest = query->command == RUN_RANGE ? query->end : query->key;
        if (query->key + shift > 0 && greatest + shift <= INT32_MAX)
            case_add_run(&control, query->command, query->key + shift, query->end + shift);
    }
    return control;
}
