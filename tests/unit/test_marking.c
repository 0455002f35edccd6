/* --mark on seeded exercises under drawn rules, answered by a student who slips once. */
#include "trial_words.h"

#include "bptree/quiz/mark_report.h"

static size_t count_parts(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

/* The caller releases the report. */
static struct buffer mark(const char *words, struct shape shape, const char *text)
{
    struct error error;
    struct answer answer;
    struct buffer report = {0};
    struct script *script = exercise_prepare(&(struct exercise){.words = words, .shape = shape},
                                             &report, &report, &error);
    assert_succeeds(script != NULL, error);
    answer_read(&answer, span_of(text), &script->keys);
    struct marks marks = marks_give(script, &shape, NULL, &answer);
    mark_report_add_text(&marks, &report);
    buffer_add(&report, "", 1);
    marks_release(&marks);
    answer_release(&answer);
    exercise_release(script);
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
    buffer_format(&answer, "%.*s%zu.%s", (int)(line_number(solution, step) - solution), solution,
                  step + 1, sequel.bytes + strlen("from:"));
    struct buffer report = mark(words, trial->shape, answer.bytes);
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
        struct buffer report = mark(trial.words.bytes, trial.shape, solution.bytes);
        assert_int_equal(count_parts(report.bytes, ": right\n"), STEPS);
        slips +=
            check_slip(&trial, solution.bytes, STEPS / 2 + random_below(&trial.seed, STEPS / 4));
        buffer_release(&solution);
        buffer_release(&report);
        buffer_release(&trial.words);
    }
    assert_true(slips > 0);
}

/* Deals the keys out to nodes of any size, and leaves in `keys` those for the level above. */
static size_t add_level(const struct shape *shape, uint64_t *random, bool copies, size_t *keys,
                        size_t count, struct buffer *text)
{
    size_t raised = 0;
    for (size_t i = 0; i < count;) {
        size_t size = size_min(1 + (size_t)random_below(random, shape->degree - 1), count - i);
        /* A key that moves up needs a node on its right. */
        if (!copies && i + size + 1 == count)
            size = size > 1 ? size - 1 : 2;
        buffer_add_text(text, "[");
        for (; size > 0; size--)
            buffer_format(text, " %zu", keys[i++]);
        buffer_add_text(text, "]");
        if (i < count)
            keys[raised++] = copies ? keys[i - shape->rules.equal_goes_left] : keys[i++];
    }
    return raised;
}

/* Adds a tree of `count` keys from 10 up in tens, whose nodes may have too few keys. */
static void add_lopsided_tree(const struct shape *shape, uint64_t *random, size_t count,
                              struct buffer *text)
{
    struct buffer levels[HEIGHT_MAX] = {{0}};
    size_t keys[STEPS];
    size_t height = 0;
    for (size_t i = 0; i < count; i++)
        keys[i] = 10 * (i + 1);
    for (; count > 0; height++) {
        const bool copies = height == 0 && shape->rules.copies_up;
        count = add_level(shape, random, copies, keys, count, &levels[height]);
    }
    while (height-- > 0) {
        buffer_add_buffer(text, &levels[height]);
        buffer_add_text(text, height > 0 ? "/" : "\n");
        buffer_release(&levels[height]);
    }
}

/* The deletes have no answer, so they are all taken on the student's tree, down to one key. */
TEST(any_lopsided_tree_is_followed_through_deletes)
{
    for (uint64_t number = 0; number < 400; number += sweep_step()) {
        uint64_t random = number;
        const struct shape shape = shape_to_try(3 + (uint32_t)random_below(&random, 8), number);
        const size_t count = 2 + (size_t)random_below(&random, 60);
        const size_t kept = (size_t)random_below(&random, count);
        struct buffer words = {0};
        struct buffer answer = {0};
        for (size_t i = 1; i <= count; i++)
            buffer_format(&words, "%zu ", 10 * i);
        buffer_add_text(&words, "delete");
        for (size_t i = 1; i < count; i++)
            buffer_format(&words, " %zu", 10 * ((kept + (number % 2 ? i : count - i)) % count + 1));
        buffer_format(&answer, "%zu. ", count);
        add_lopsided_tree(&shape, &random, count, &answer);
        buffer_format(&answer, "%zu. [1]\n", 2 * count - 1);
        struct buffer report = mark(words.bytes, shape, answer.bytes);
        assert_null(strstr(report.bytes, "cannot be followed"));
        words.length = 0;
        buffer_format(&words, "wrong\n  lost: %zu\n  gained: 1\nScore", 10 * (kept + 1));
        assert_contains(report.bytes, words.bytes);
        buffer_release(&report);
        buffer_release(&answer);
        buffer_release(&words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_solution_earns_all_points_and_one_slip_costs_one),
        cmocka_unit_test(any_lopsided_tree_is_followed_through_deletes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
