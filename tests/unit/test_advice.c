/* Right answers under the wrong options: there must be advice, and all of it must work. */
#include "trial_words.h"

#include <stdio.h>

#include "bptree/cli/request.h"

enum {
    MOST_ARGUMENTS = 12
};

/* As the program would read them. `options` starts with -x, and is used up. */
static struct exercise exercise_of(char *options, const char *words)
{
    char program[] = "bptree";
    char operand[] = "-";
    char *argv[MOST_ARGUMENTS] = {program};
    int argc = 1;
    for (char *word = strtok(options, " "); word != NULL; word = strtok(NULL, " "))
        argv[argc++] = word;
    argv[argc++] = operand;

    struct command_line line;
    struct request request;
    struct error error;
    assert_succeeds(command_line_parse(argc, argv, &line, &error), error);
    assert_succeeds(request_make(&line, &request, &error), error);
    return (struct exercise){
        .words = words,
        .shape = request.shape,
        .has_leaf_keys = request.has_leaf_keys,
        .load_per_leaf = request.load_per_leaf,
        .show = {.medium.format = FORMAT_BRACKETS, .last_only = true},
    };
}

/* Returns how many lines of options there were. */
static size_t follow_advice(const char *verdict, const char *words)
{
    size_t count = 0;
    for (const char *line = verdict; (line = strstr(line, "\n  -x ")) != NULL; count++) {
        char options[256];
        struct error error;
        line++;
        snprintf(options, sizeof options, "%.*s", (int)strcspn(line, "\n"), line);
        struct buffer out = try_exercise(exercise_of(options, words), &error);
        if (error.kind != ERROR_NONE)
            fail_msg("%s\n%s\n%s", words, verdict, out.bytes);
        buffer_release(&out);
    }
    return count;
}

static void add_last_tree(struct buffer *words, const char *verb, struct exercise right)
{
    struct error error;
    right.words = words->bytes;
    struct buffer tree = try_exercise(right, &error);
    assert_succeeds(error.kind == ERROR_NONE, error);
    if (strcmp(verb, "from") == 0)
        words->length = 0;
    buffer_format(words, "%s %s", verb, tree.bytes);
    buffer_release(&tree);
}

/* The trial's steps with two of the trees that they give, perhaps from a tree on the way. */
static struct buffer draw_answer(struct trial *trial, struct exercise right)
{
    const bool is_given = random_below(&trial->seed, 2) == 0;
    struct buffer words = {0};
    for (size_t step = 0; step <= 2 * STEPS / 3; step++) {
        const bool loads = right.load_per_leaf > 0 && step < STEPS / 3;
        const char *verb = trial->deletes[step] ? "delete" : "insert";
        buffer_format(&words, "%s %" PRId64 "\n", loads ? "" : verb, trial->keys[step]);
        if (step == STEPS / 3 && is_given)
            add_last_tree(&words, "from", right);
        if (step == STEPS / 2 || step == 2 * STEPS / 3)
            add_last_tree(&words, "expect", right);
    }
    return words;
}

/* Any rules, and a degree that is right or counts something else. The leaves are right. */
static bool draw_mistake(struct trial *trial, struct exercise *chosen)
{
    const struct shape right = chosen->shape;
    const uint32_t degrees[] = {right.degree, right.degree - 1, right.degree / 2};
    const uint32_t degree = degrees[random_below(&trial->seed, COUNT_OF(degrees))];
    const uint32_t leaf_degree =
        right.rules.copies_up ? shape_degree(&right, true) : draw_degree(&trial->seed);
    struct error unsound;
    if (degree < DEGREE_MIN)
        return false;
    chosen->shape = shape_from_bits(degree, random_next(&trial->seed));
    chosen->has_leaf_keys = leaf_degree != right.degree || random_below(&trial->seed, 2) == 0;
    if (chosen->has_leaf_keys)
        chosen->shape.rules.extra_leaf_keys = (int32_t)leaf_degree - (int32_t)degree;
    const bool needs_plus_tree = chosen->has_leaf_keys || chosen->load_per_leaf > 0;
    return chosen->shape.degree == degree && shape_check(&chosen->shape, &unsound) &&
           (chosen->shape.rules.copies_up || !needs_plus_tree) &&
           (chosen->load_per_leaf == 0 || shape_allows_load(&chosen->shape, chosen->load_per_leaf));
}

static struct exercise draw_right_options(struct trial *trial)
{
    if (random_below(&trial->seed, 2) == 0)
        draw_leaf_size(trial);
    const struct shape shape = trial->shape;
    const bool loads = shape.rules.copies_up && random_below(&trial->seed, 4) == 0;
    return (struct exercise){
        .shape = shape,
        .load_per_leaf = loads ? draw_load(trial) : 0,
        .show = {.medium.format = FORMAT_BRACKETS, .last_only = true},
    };
}

TEST(all_advice_works_when_it_is_followed)
{
    size_t on_given = 0;
    size_t on_expected = 0;
    for (uint64_t number = 0; number < 400; number += sweep_step()) {
        struct trial trial = draw_trial(number);
        struct exercise exercise = draw_right_options(&trial);
        struct buffer words = draw_answer(&trial, exercise);
        struct error error;
        exercise.words = words.bytes;
        if (draw_mistake(&trial, &exercise)) {
            struct buffer verdict = try_exercise(exercise, &error);
            if (error.kind != ERROR_NONE && follow_advice(verdict.bytes, words.bytes) == 0)
                fail_msg("trial %d has no advice: %s\n%s", (int)number, words.bytes, verdict.bytes);
            on_given += error.kind == ERROR_INPUT;
            on_expected += error.kind == ERROR_WRONG_ANSWER;
            buffer_release(&verdict);
        }
        buffer_release(&words);
        buffer_release(&trial.words);
    }
    assert_true(on_given > 0 && on_expected > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_advice_works_when_it_is_followed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
