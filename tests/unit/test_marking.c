/* --mark on seeded exercises under drawn rules, answered by a student who slips once. */
#include "trial_words.h"

#include "bptree/quiz/marking.h"

static size_t count_parts(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

/* The caller releases the report. */
static struct buffer mark(const char *words, struct shape shape, const char *answer,
                          enum error_kind result)
{
    struct error error = {.kind = ERROR_NONE};
    struct buffer report = {0};
    struct script *script = exercise_prepare(&(struct exercise){.words = words, .shape = shape},
                                             &report, &report, &error);
    assert_succeeds(script != NULL, error);
    marking_run(script, &shape, (struct answer){.text = answer}, &report, &error);
    exercise_release(script);
    buffer_add(&report, "", 1);
    assert_int_equal(error.kind, result);
    return report;
}

static const char *line_number(const char *text, size_t line)
{
    for (; line > 0; line--)
        text = strchr(text, '\n') + 1;
    return text;
}

/* The slip is a valid tree of the right keys, which the same steps give under other orders. */
static struct shape with_other_habits(struct shape shape)
{
    for (size_t i = 0; i < REFILL_STEPS / 2; i++) {
        const enum refill_step step = shape.rules.leaf_refill[i];
        shape.rules.leaf_refill[i] = shape.rules.leaf_refill[REFILL_STEPS - 1 - i];
        shape.rules.leaf_refill[REFILL_STEPS - 1 - i] = step;
    }
    shape.rules.branch_split = -1 - shape.rules.branch_split;
    return shape;
}

/* Says whether the slip gave another tree at all. */
static bool check_slip(const struct trial *trial, const char *solution, size_t step)
{
    const char *words = trial->words.bytes;
    struct buffer others = work_in_brackets(words, with_other_habits(trial->shape), false);
    const char *slip = strchr(line_number(others.bytes, step), '[');
    const int length = (int)strcspn(slip, "\n");
    const bool differs =
        strncmp(slip, strchr(line_number(solution, step), '['), (size_t)length + 1) != 0;
    struct buffer rest = {0};
    struct buffer answer = {0};
    buffer_format(&rest, "from %.*s\n%s", length, slip, line_number(words, step + 1));
    struct buffer sequel = work_in_brackets(rest.bytes, trial->shape, false);
    buffer_format(&answer, "%.*s%s", (int)(line_number(solution, step) - solution), solution,
                  sequel.bytes + strlen("from:"));
    struct buffer report =
        mark(words, trial->shape, answer.bytes, differs ? ERROR_WRONG_ANSWER : ERROR_NONE);
    assert_int_equal(count_parts(report.bytes, "the first node that differs"), differs);
    assert_contains(report.bytes, differs ? "Score: 99 of 100" : "Score: 100 of 100");
    buffer_release(&others);
    buffer_release(&rest);
    buffer_release(&answer);
    buffer_release(&sequel);
    buffer_release(&report);
    return differs;
}

TEST(the_solution_earns_all_points_and_one_slip_costs_one)
{
    size_t slips = 0;
    for (uint64_t number = 0; number < 52; number += sweep_step()) {
        struct trial trial = draw_trial(number);
        draw_leaf_size(&trial);
        struct buffer solution = work_in_brackets(trial.words.bytes, trial.shape, false);
        struct buffer report = mark(trial.words.bytes, trial.shape, solution.bytes, ERROR_NONE);
        assert_int_equal(count_parts(report.bytes, ": right\n"), STEPS);
        slips +=
            check_slip(&trial, solution.bytes, STEPS / 2 + random_below(&trial.seed, STEPS / 4));
        buffer_release(&solution);
        buffer_release(&report);
        buffer_release(&trial.words);
    }
    assert_true(slips > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_solution_earns_all_points_and_one_slip_costs_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
