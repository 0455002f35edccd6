/* A change that reads only its rows' paths gives the bytes of a whole load and save. */
#include "spelled_index.h"

#include "bptree/base/parallel.h"
#include "bptree/index/change.h"
#include "bptree/index/load.h"

enum {
    MOST_ROWS = 100
};

static const uint32_t thread_counts[] = {1, 2, 7};

struct edit {
    bool deletes;
    size_t count;
    size_t whole_from;    /* the row before which the rest of the index is outlined */
    uint64_t small_bytes; /* the index is larger */
    int64_t keys[MOST_ROWS];
};

/* Half of the keys are near each other, so that the same nodes split or merge again and again. */
static struct edit draw_edit(size_t pairs, bool deletes, uint64_t *seed)
{
    struct edit edit = {.deletes = deletes, .count = 1 + (size_t)random_below(seed, MOST_ROWS)};
    const uint64_t start = random_below(seed, pairs);
    edit.whole_from = (size_t)random_below(seed, 4 * edit.count);
    edit.small_bytes = random_below(seed, 3) == 0 ? 0 : 5 * pairs >> 3 * random_below(seed, 2);
    for (size_t row = 0; row < edit.count; row++) {
        const uint64_t number =
            row % 2 == 0 ? (start + row / 2) % pairs : random_below(seed, pairs);
        const bool is_present = deletes == (random_below(seed, 8) > 0);
        edit.keys[row] =
            4 * (int64_t)number - 2 * (int64_t)pairs + (is_present ? 0 : 1 + (int64_t)row % 3);
    }
    edit.keys[edit.count / 2] = random_below(seed, 2) == 0 ? INT64_MIN : INT64_MAX;
    return edit;
}

static bool apply_row(struct tree *tree, const struct edit *edit, size_t row)
{
    if (edit->deletes)
        return delete_one(tree, edit->keys[row]);
    return insert_one(tree, (struct pair){edit->keys[row], (int64_t)row});
}

static struct buffer change_plainly(const struct edit *edit)
{
    struct tree tree;
    struct error error;
    bool changed = false;
    assert_succeeds(load_tree("index", &tree, &error), error);
    for (size_t row = 0; row < edit->count; row++)
        changed |= apply_row(&tree, edit, row);
    save_tree(&tree, "plain");
    tree_release(&tree);
    return read_file(changed ? "plain" : "index");
}

/* Each row is a batch of its own. */
static bool apply_in_place(struct change *change, const struct edit *edit, struct error *error)
{
    for (size_t row = 0; row < edit->count; row++) {
        const struct row_batch batch = {.rows = &(struct pair){edit->keys[row], (int64_t)row},
                                        .count = 1,
                                        .marks = &(struct line_mark){0, row + 1},
                                        .mark_count = 1};
        change->rows_left = row < edit->whole_from;
        change_preview(change, &batch);
        if (!change_expect(change, &batch, error) || !change_apply(change, &batch, error))
            return false;
        const bool is_emptied = change->partial.tree.root == NULL && edit->deletes;
        if (change->held_as == HELD_AS_OUTLINE || !is_emptied)
            assert_int_equal(change->held_as == HELD_AS_PARTIAL_TREE, row < edit->whole_from);
    }
    change_flush(change);
    return true;
}

static bool change_in_place(const char *name, const struct edit *edit, struct error *error)
{
    struct replacement replacement;
    struct index_file index;
    struct change change;
    assert_succeeds(replace_lock(&replacement, name, error) &&
                        index_examine(&index, replacement.old, error),
                    *error);
    const enum change_kind kind = edit->deletes ? CHANGE_DELETE : CHANGE_INSERT;
    const bool done = change_open(&change, &index, kind, edit->small_bytes, error) &&
                      apply_in_place(&change, edit, error) &&
                      change_finish(&change, &replacement, error);
    change_close(&change);
    replace_end(&replacement);
    return done;
}

static void check_edit(const struct edit *edit, uint32_t threads)
{
    struct buffer original = read_file("index");
    struct buffer expected = change_plainly(edit);
    struct error error;
    write_file("copy", original.bytes, original.length);
    parallel_set_limit(threads);
    assert_succeeds(change_in_place("copy", edit, &error), error);
    struct buffer saved = read_file("copy");
    assert_true(same_bytes(&saved, &expected));
    buffer_release(&original);
    buffer_release(&expected);
    buffer_release(&saved);
}

TEST(small_trees_under_all_rules_and_spellings)
{
    static const size_t counts[] = {2, 30, 700, 700};
    uint64_t seed = 1;
    for (uint32_t number = 0; number < 4 * RULES_COUNT * SPELLING_COUNT;
         number += (uint32_t)sweep_step()) {
        const size_t pairs = counts[random_below(&seed, COUNT_OF(counts))];
        write_index(shape_to_try(3 + (uint32_t)random_below(&seed, 5),
                                 number / SPELLING_COUNT % (2 * RULES_COUNT)),
                    pairs, (enum spelling)(number % SPELLING_COUNT));
        for (uint32_t round = 0; round < COUNT_OF(thread_counts); round++) {
            const struct edit edit = draw_edit(pairs, round > 0, &seed);
            check_edit(&edit, thread_counts[(number + round) % COUNT_OF(thread_counts)]);
        }
    }
}

TEST(trees_of_many_extents)
{
    const struct shape shapes[] = {{3, RULES_DEFAULT},
                                   {64, rules_table[RULES_ELMASRI]},
                                   {4, rules_table[RULES_CLRS]},
                                   {20000, RULES_DEFAULT}};
    uint64_t seed = 2;
    for (size_t i = 0; i < COUNT_OF(shapes) * SPELLING_COUNT; i++) {
        write_index(shapes[i / SPELLING_COUNT], 60000, (enum spelling)(i % SPELLING_COUNT));
        for (uint32_t round = 0; round < 2; round++) {
            const struct edit edit = draw_edit(60000, round > 0, &seed);
            check_edit(&edit, thread_counts[(i + round) % COUNT_OF(thread_counts)]);
        }
    }
}

/* Spoils the first branch's line that starts after `offset`, but not its meaning to a search. */
static void spoil_one_line(const struct buffer *saved, size_t offset, bool goes_stale)
{
    const char *line = strstr(saved->bytes + offset, "\n0 ");
    assert_non_null(line);
    const size_t before = (size_t)(strchr(line + 1, '\n') - saved->bytes);
    struct buffer text = {0};
    buffer_add(&text, saved->bytes, before);
    buffer_add_text(&text, goes_stale ? "" : " ");
    buffer_add(&text, saved->bytes + before, saved->length - before);
    if (goes_stale)
        text.bytes[before - 2] ^= 1;
    write_file("index", text.bytes, text.length);
    buffer_release(&text);
}

TEST(a_copy_is_given_up_for_one_line_wherever_it_is)
{
    const struct edit edit = {
        .deletes = true, .count = 1, .whole_from = 1, .small_bytes = 1 << 18, .keys = {0}};
    write_index((struct shape){8, RULES_DEFAULT}, 60000, AS_SAVED);
    struct buffer saved = read_file("index");
    for (size_t step = 0; step < 12; step++) {
        spoil_one_line(&saved, saved.length / 12 * step, step % 2 == 0);
        check_edit(&edit, thread_counts[step % COUNT_OF(thread_counts)]);
    }
    buffer_release(&saved);
}

static void check_respelling(const char *body)
{
    const struct edit edit = {.count = 1, .whole_from = 1, .keys = {9}};
    struct buffer text = {0};
    buffer_format(&text, "4\n0 1 5,50 \n%s1 1 5,50 \n", body);
    write_file("index", text.bytes, text.length);
    check_edit(&edit, 1);
    buffer_release(&text);
}

TEST(every_other_spelling_of_a_line_is_mended)
{
    static const char *const lines[] = {"1 1 02,20 \n",
                                        "1 1 2,020 \n",
                                        "1 01 2,20 \n",
                                        "1 1 -0,20 \n",
                                        "1 1 -02,0 \n",
                                        "1 1 2,00 \n",
                                        " 1 1 2,20 \n",
                                        "1  1 2,20 \n",
                                        "1 1 2,20  \n",
                                        "1 1 2,20\n",
                                        "1 1 2,20 \r\n",
                                        "1 1 2,20\r\n",
                                        "1 1 2,-0000000000000000001 \n"};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        check_respelling(lines[i]);
}

static uint64_t line_of_damage(void)
{
    struct tree tree;
    struct error error;
    assert_false(load_tree("index", &tree, &error));
    tree_release(&tree);
    return error.where.line;
}

/* Whether the rows change anything or not, and wherever the damage is. */
TEST(damage_is_refused_at_its_first_line)
{
    write_index((struct shape){4, RULES_DEFAULT}, 150, AS_SAVED);
    struct buffer text = read_file("index");
    for (char *comma = strchr(text.bytes, ','); comma != NULL; comma = strchr(comma + 1, ',')) {
        const struct edit edit = {.count = 1, .whole_from = 1, .keys = {(comma - text.bytes) % 2}};
        struct error error;
        *comma = ';';
        write_file("index", text.bytes, text.length);
        assert_false(change_in_place("index", &edit, &error));
        assert_int_equal(error.kind, ERROR_DAMAGE);
        assert_int_equal(error.where.line, line_of_damage());
        *comma = ',';
    }
    buffer_release(&text);
}

/* No key leads to such a child, but it is in the file all the same. */
TEST(a_child_beyond_the_least_or_greatest_key_is_damage)
{
    const struct edit edit = {.count = 1, .whole_from = 1, .keys = {7}};
    struct error error;
    write_text("index", "3\n0 2 -9223372036854775808,0 5,5 \n1 1 -9223372036854775808,0 \n"
                        "1 1 2,2 \n1 1 5,5 \n");
    assert_false(change_in_place("index", &edit, &error));
    assert_int_equal(error.where.line, 3);
    write_text("index", "3 elmasri\n0 2 7,7 9223372036854775807,0 \n1 1 7,7 \n1 1 8,8 \n"
                        "1 1 9223372036854775807,0 \n");
    assert_false(change_in_place("index", &edit, &error));
    assert_int_equal(error.where.line, 5);
}

TEST(a_survey_by_extents_agrees_with_the_loaded_tree)
{
    for (size_t i = 0; i < COUNT_OF(thread_counts); i++) {
        struct index_file index;
        struct survey survey;
        struct tree tree;
        struct tally tally = {0};
        struct error error;
        write_index(shape_to_try(5, RULES_ELMASRI + i), 90000, STALE);
        parallel_set_limit(thread_counts[i]);
        assert_succeeds(index_open(&index, "index", &error) &&
                            index_survey(&index, LINES_COUNTED, &survey, &error) &&
                            index_load(&index, &tree, &(struct tally){0}, &error),
                        error);
        assert_true(index_is_large(&index, INDEX_SMALL_BYTES));
        assert_sound(&tree);
        tally_subtree(&tally, &tree.shape.rules, &(struct place){0}, tree.root);
        assert_memory_equal(&survey.tally.census, &tally.census, sizeof tally.census);
        assert_int_equal(survey.height, tree.height);
        assert_true(survey.tally.least.key == INT64_MIN && survey.tally.greatest.key == INT64_MAX);
        assert_true(survey.tally.stale_separators == tally.stale_separators &&
                    survey.tally.orphans == tally.orphans);
        assert_true(survey.tally.first_stale_key == tally.first_stale_key);
        tree_release(&tree);
        file_close(&index.file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_trees_under_all_rules_and_spellings),
        cmocka_unit_test(trees_of_many_extents),
        cmocka_unit_test(a_copy_is_given_up_for_one_line_wherever_it_is),
        cmocka_unit_test(every_other_spelling_of_a_line_is_mended),
        cmocka_unit_test(damage_is_refused_at_its_first_line),
        cmocka_unit_test(a_child_beyond_the_least_or_greatest_key_is_damage),
        cmocka_unit_test(a_survey_by_extents_agrees_with_the_loaded_tree),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
