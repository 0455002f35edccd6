/* The trees that an exercise may start from: with parts left out, bulk loaded, or set as a quiz. */
#include "trial_words.h"

#include <stdlib.h>

#include "bptree/exercise/exercise.h"
#include "bptree/quiz/quiz.h"

/* Whether a node is left out depends on its first key, so each level is written on its own. */
static void add_level(struct buffer *words, const struct node *node, uint32_t depth, uint64_t salt)
{
    for (uint32_t slot = 0; slot <= node->count; slot++) {
        const struct node *child = node_child(node, slot);
        uint64_t seed = salt ^ (uint64_t)child->keys[0] ^ child->is_leaf;
        if (random_below(&seed, 4) == 0)
            buffer_add_text(words, depth == 0 ? " [...]" : "");
        else if (depth == 0)
            keys_add_bracketed(words, NULL, child->keys, child->count);
        else
            add_level(words, child, depth - 1, salt);
    }
}

static void add_figure(struct buffer *words, const struct tree *tree, uint64_t *seed)
{
    const uint64_t salt = random_next(seed);
    keys_add_bracketed(words, NULL, tree->root->keys, tree->root->count);
    for (uint32_t depth = 0; depth + 1 < tree->height; depth++) {
        buffer_add_text(words, random_below(seed, 2) == 0 ? " / " : " ");
        add_level(words, tree->root, depth, salt);
    }
}

static struct tree first_half_of(const struct trial *trial)
{
    struct tree tree;
    tree_init(&tree, trial->shape);
    for (size_t step = 0; step < STEPS / 2; step++)
        insert_one(&tree, (struct pair){.key = trial->keys[step]});
    return tree;
}

static void add_step(struct buffer *words, struct trial *trial)
{
    static const enum verb verbs[] = {VERB_INSERT, VERB_DELETE, VERB_DELETE,
                                      VERB_DELETE, VERB_SEARCH, VERB_RANGE};
    const enum verb verb = verbs[random_below(&trial->seed, COUNT_OF(verbs))];
    buffer_format(words, " %s", verb_names[verb]);
    for (size_t i = 0; i < verb_key_count(verb); i++)
        buffer_format(words, " %" PRId64, trial->keys[random_below(&trial->seed, STEPS)]);
}

/* The last line's remark, which has what a look-up found. */
static const char *last_remark(const struct buffer *lines)
{
    const char *remark = strchr(strrchr(lines->bytes, ']'), '#');
    return remark != NULL ? remark : "";
}

/* `shown` is the step's lines on the figure, of which the last tree must match the whole one's. */
static void hold_against_whole(const struct tree *tree, const char *step,
                               const struct buffer *shown)
{
    struct buffer words = {0};
    buffer_add_text(&words, "from ");
    draw_brackets(tree, NULL, &words);
    buffer_format(&words, "%s expect %s", step, strchr(strchr(shown->bytes, '\n'), '['));
    struct buffer whole = work_in_brackets(words.bytes, tree->shape, false);
    assert_string_equal(last_remark(shown), last_remark(&whole));
    buffer_release(&whole);
    buffer_release(&words);
}

TEST(a_step_on_part_of_a_tree_stops_or_does_as_on_the_whole)
{
    size_t stopped = 0;
    size_t taken = 0;
    for (uint64_t number = 0; number < 1000; number += sweep_step()) {
        struct trial trial = draw_trial(number);
        struct tree tree = first_half_of(&trial);
        struct buffer words = {0};
        struct error error;
        buffer_add_text(&words, "from ");
        add_figure(&words, &tree, &trial.seed);
        const size_t step = words.length;
        add_step(&words, &trial);
        const struct exercise exercise = {
            .words = words.bytes, .shape = trial.shape, .show.medium.format = FORMAT_BRACKETS};
        struct buffer shown = try_exercise(exercise, &error);
        if (error.kind == ERROR_NONE)
            hold_against_whole(&tree, words.bytes + step, &shown);
        else
            assert_contains(error.text, "is left out");
        stopped += error.kind != ERROR_NONE;
        taken += error.kind == ERROR_NONE && strstr(words.bytes, "...") != NULL;
        buffer_release(&shown);
        buffer_release(&words);
        buffer_release(&trial.words);
        tree_release(&tree);
    }
    assert_true(stopped > 0 && taken > 0);
}

static void assert_leaves_hold(const struct tree *tree, const int64_t *keys, size_t count,
                               uint32_t per_leaf)
{
    assert_int_equal(tree->pair_count, count);
    for (const struct node *leaf = node_first_leaf(tree->root); leaf != NULL;
         leaf = leaf_next(leaf)) {
        assert_int_equal(leaf->count, size_min(count, per_leaf));
        assert_memory_equal(leaf->keys, keys, leaf->count * sizeof *keys);
        keys += leaf->count;
        count -= leaf->count;
    }
    assert_int_equal(count, 0);
}

/* A delete from the last leaf refills it, however short it was, so the tree is sound after that. */
TEST(a_bulk_load_fills_leaves_from_the_left)
{
    for (uint64_t number = 0; number < 300; number++) {
        struct trial trial = draw_trial(number);
        int64_t keys[500];
        struct tree tree;
        buffer_release(&trial.words);
        draw_leaf_size(&trial);
        if (!trial.shape.rules.copies_up)
            continue;
        const uint32_t per_leaf = draw_load(&trial);
        const size_t count = 1 + (size_t)random_below(&trial.seed, COUNT_OF(keys));
        for (size_t i = 0; i < count; i++)
            keys[i] = (i > 0 ? keys[i - 1] : trial.keys[0] / 2) + 1 +
                      (int64_t)random_below(&trial.seed, 99);
        tree_init(&tree, trial.shape);
        tree_bulk_load(&tree, keys, count, per_leaf);
        assert_leaves_hold(&tree, keys, count, per_leaf);
        assert_true(delete_one(&tree, keys[count - 1]));
        assert_sound(&tree);
        tree_release(&tree);
    }
}

/* The number before `noun` in the line of counts. */
static long count_of(const char *solution, const char *noun)
{
    const char *end = strstr(solution, noun);
    assert_non_null(end);
    while (is_digit(end[-1]))
        end--;
    return strtol(end, NULL, 10);
}

static void check_quiz(struct shape shape, uint64_t seed)
{
    static const char *const nouns[] = {" leaf split", " other split", " borrow", " merge"};
    struct buffer words = {0};
    struct error error;
    struct quiz_set set;
    assert_succeeds(quiz_set_choose(&set, &shape, seed, 0, &error), error);
    quiz_add_words(&set, 0, &words);
    buffer_add(&words, "", 1);
    quiz_set_release(&set);
    const struct exercise exercise = {
        .words = words.bytes, .shape = shape, .show.medium = {FORMAT_TEXT, {.columns = 80}}};
    struct buffer solution = try_exercise(exercise, &error);
    assert_succeeds(error.kind == ERROR_NONE, error);
    for (size_t i = 0; i < COUNT_OF(nouns); i++)
        assert_true(count_of(solution.bytes, nouns[i]) > 0);
    assert_null(strstr(solution.bytes, "nothing changes"));

    size_t steps = 0;
    for (const char *at = words.bytes; *at != '\0'; at++) {
        assert_true(strspn(at, "0123456789") <= 2);
        steps += strncmp(at, "insert", 6) == 0 || strncmp(at, "delete", 6) == 0;
    }
    assert_between(steps, 2, 8);
    buffer_release(&solution);
    buffer_release(&words);
}

TEST(a_quiz_is_short_and_shows_every_kind_of_step)
{
    for (uint64_t number = 0; number < 150; number += sweep_step()) {
        uint64_t seed = number;
        const uint32_t degree = DEGREE_MIN + (uint32_t)random_below(&seed, QUIZ_MOST_SIZE - 2);
        struct shape shape = shape_to_try(degree, number);
        struct error unsound;
        if (shape.rules.copies_up && number % 2 == 1)
            shape.rules.extra_leaf_keys =
                DEGREE_MIN + (int32_t)random_below(&seed, QUIZ_MOST_SIZE - 1) - (int32_t)degree;
        if (shape.degree <= QUIZ_MOST_SIZE && shape_check(&shape, &unsound))
            check_quiz(shape, random_next(&seed) >> 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_on_part_of_a_tree_stops_or_does_as_on_the_whole),
        cmocka_unit_test(a_bulk_load_fills_leaves_from_the_left),
        cmocka_unit_test(a_quiz_is_short_and_shows_every_kind_of_step),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
