/* Seeded exercises under random rules: against -i and -d, read back, and given to the rules search.
 */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/exercise/exercise.h"
#include "bptree/exercise/other_rules.h"
#include "bptree/tree/rules_text.h"
#include "rigged.h"
#include "trial_words.h"

static void change_index(const struct trial *trial, size_t first, size_t end)
{
    struct buffer rows = {0};
    for (size_t step = first; step < end; step++)
        buffer_format(&rows, "%" PRId64 "%s\n", trial->keys[step],
                      trial->deletes[step] ? "" : ",1");
    write_file("rows", rows.bytes, rows.length);
    buffer_release(&rows);
    assert_int_equal(
        run_rigged(trial->deletes[first] ? "-d index rows" : "-i index rows", NO_FAULT)->status,
        EXIT_DONE);
}

/* Each run of inserts or of deletes is one command, after which the index is drawn. */
static void hold_against_index(const struct trial *trial, const char *lines)
{
    char first_line[256];
    snprintf(first_line, sizeof first_line, "%" PRIu32 " %s\n", trial->shape.degree,
             rules_spell(&trial->shape.rules).text);
    write_text("index", first_line);
    for (size_t step = 0, first = 0; step < STEPS; step++, lines = strchr(lines, '\n') + 1) {
        if (step + 1 < STEPS && trial->deletes[step + 1] == trial->deletes[step])
            continue;
        change_index(trial, first, step + 1);
        first = step + 1;
        const struct buffer *drawn = &run_rigged("--draw index --format brackets", NO_FAULT)->out;
        const char *tree = strchr(lines, '[');
        assert_true(drawn->length > 1);
        assert_memory_equal(tree, drawn->bytes, drawn->length - 1);
        assert_true(tree[drawn->length - 1] == '\n' || tree[drawn->length] == '#');
    }
}

TEST(an_exercise_gives_the_trees_of_an_index)
{
    for (uint64_t number = 0; number < 60; number += sweep_step()) {
        struct trial trial = draw_trial(number);
        struct buffer lines = work_in_brackets(trial.words.bytes, trial.shape, false);
        hold_against_index(&trial, lines.bytes);
        buffer_release(&lines);
        buffer_release(&trial.words);
    }
}

/*
 * The trial's steps, each with the tree that its own rules give. With `restarts`, the next step
 * starts from that tree as it was printed. The caller releases the string.
 */
static struct buffer with_expectations(const struct trial *trial, bool restarts)
{
    struct buffer lines = work_in_brackets(trial->words.bytes, trial->shape, false);
    struct buffer words = {0};
    for (char *line = strtok(lines.bytes, "\n"); line != NULL; line = strtok(NULL, "\n")) {
        const char *tree = strchr(line, '[');
        buffer_format(&words, "%.*s expect %s\n", (int)(tree - line), line, tree);
        if (restarts)
            buffer_format(&words, "from %s\n", tree);
    }
    buffer_release(&lines);
    return words;
}

/* Any of a tree's slashes may be left out. */
TEST(every_printed_tree_reads_back)
{
    for (uint64_t number = 0; number < 150; number++) {
        struct trial trial = draw_trial(number);
        if (number % 3 == 0)
            draw_leaf_size(&trial);
        struct buffer words = with_expectations(&trial, true);
        for (char *slash = strchr(words.bytes, '/'); slash != NULL; slash = strchr(slash + 1, '/'))
            *slash = random_below(&trial.seed, 2) == 0 ? ' ' : '/';
        struct buffer direct = work_in_brackets(trial.words.bytes, trial.shape, true);
        struct buffer restarted = work_in_brackets(words.bytes, trial.shape, true);
        assert_string_equal(direct.bytes, restarted.bytes);
        buffer_release(&direct);
        buffer_release(&restarted);
        buffer_release(&words);
        buffer_release(&trial.words);
    }
}

static size_t count_settings(const struct rules *rules)
{
    const struct rules_text spelling = rules_spell(rules);
    size_t count = 0;
    for (const char *byte = spelling.text; *byte != '\0'; byte++)
        count += *byte == '=';
    return count;
}

TEST(the_rules_of_any_answer_are_found)
{
    for (uint64_t number = 0; number < 100; number++) {
        struct trial trial = draw_trial(number);
        struct buffer words = with_expectations(&trial, false);
        struct script *script = memory_zeroed(1, sizeof *script);
        const struct exercise chosen = {
            .shape = {.degree = trial.shape.degree, .rules = RULES_DEFAULT}};
        struct error error;
        assert_succeeds(script_read(script, words.bytes, 0, &error), error);
        const struct fits fits = other_rules_find(script_actions(script), &chosen);
        assert_true(fits.count > 0);
        assert_true(count_settings(&fits.shapes[0].rules) <= count_settings(&trial.shape.rules));
        for (const struct shape *fit = fits.shapes; fit < fits.shapes + fits.count; fit++) {
            struct buffer last = work_in_brackets(words.bytes, *fit, true);
            buffer_release(&last);
            assert_int_equal(fit->degree, chosen.shape.degree);
            assert_true(fit == fits.shapes ||
                        count_settings(&fit[-1].rules) <= count_settings(&fit->rules));
        }
        key_table_release(&script->keys);
        memory_release(script);
        buffer_release(&words);
        buffer_release(&trial.words);
    }
}

/* run_rigged also fails the test on a leak. */
static void check_each_allocation(const char *command, enum exit_status status)
{
    const struct outcome *outcome = run_rigged(command, NO_FAULT);
    const uint64_t allocations = calls_to_fail(outcome, CALL_ALLOCATE);
    assert_int_equal(outcome->status, status);
    assert_true(outcome->calls[CALL_ALLOCATE] > 0);
    for (uint32_t nth = 1; nth <= allocations; nth++) {
        outcome = run_rigged(command, (struct fault){.call = CALL_ALLOCATE, .nth = nth});
        assert_int_equal(outcome->status, EXIT_FAILED);
        assert_contains(outcome->err.bytes, "out of memory");
        assert_int_equal(outcome->out.length, 0);
    }
}

TEST(with_no_memory_nothing_is_printed)
{
    static const char *const formats[] = {"text", "brackets", "html", "tikz", "svg", "dot"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        char command[128];
        snprintf(command, sizeof command,
                 "-x 3 from [B][A][B,C] insert D,D delete A range A,C --trace --format %s",
                 formats[i]);
        check_each_allocation(command, EXIT_DONE);
    }
    check_each_allocation("-x 3 --load 2 1..9 insert 10", EXIT_DONE);
    check_each_allocation("-x 3 --quiz 1", EXIT_DONE);
    check_each_allocation("--explain 3", EXIT_DONE);
    write_text("answer", "[1]\n[1 2]\n[3] / [1 2] [3]\n[3] / [1 2] [3 4]\n[x]\n");
    check_each_allocation("-x 3 1..6 --mark answer", EXIT_FAILED);
    check_each_allocation("-x 3 1..2 --mark answer --json", EXIT_FAILED);
    check_each_allocation("-x 3 from [1,2,3]", EXIT_FAILED);
    check_each_allocation("-x 3 1,2,3 expect [3][1,2][3]", EXIT_FAILED);
    check_each_allocation("-x 3 1,2,3 expect [2][1][2] --last", EXIT_FAILED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exercise_gives_the_trees_of_an_index),
        cmocka_unit_test(every_printed_tree_reads_back),
        cmocka_unit_test(the_rules_of_any_answer_are_found),
        cmocka_unit_test(with_no_memory_nothing_is_printed),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
