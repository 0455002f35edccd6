/*
 * A sweep gives what single searches and single deletes do. Each trial has its own number as the
 * seed, and TEST_TRIALS sets how many there are.
 */
#include "spelled_index.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/batch/pair_list.h"
#include "bptree/batch/sweep.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/answer.h"
#include "rigged.h"

enum {
    USUAL_TRIALS = 24,
    SANITIZED_TRIALS = 9,
    /* The pairs in a piece of an outline and in one job of saving it, and the rows of a first
     * batch. */
    PIECE_PAIRS = 1 << 15,
    FIRST_BATCH_ROWS = 1 << 14
};

static uint64_t trial_count(void)
{
    const char *setting = os_setting("TEST_TRIALS");
    if (setting != NULL)
        return strtoull(setting, NULL, 10);
    return os_setting("INSTRUMENTED") != NULL ? SANITIZED_TRIALS : USUAL_TRIALS;
}

/* From 1 to 2 to the power `bits`. Small numbers are as likely as large ones. */
static size_t of_any_size(uint64_t *seed, uint32_t bits)
{
    return 1 + (size_t)random_below(seed, UINT64_C(2) << random_below(seed, bits));
}

static size_t next_to(uint64_t *seed, size_t size)
{
    return size - 2 + (size_t)random_below(seed, 5);
}

/* Gaps of every width make clusters, and now and then the keys reach from one end to the other. */
static void draw_ascending_keys(int64_t *keys, size_t count, uint64_t *seed)
{
    const uint32_t gap_bits = 1 + (uint32_t)random_below(seed, 48);
    keys[0] = random_below(seed, 3) == 0 ? INT64_MIN : -(int64_t)random_below(seed, 1000);
    for (size_t i = 1; i < count; i++)
        keys[i] =
            keys[i - 1] + (int64_t)random_below(seed, UINT64_C(2) << random_below(seed, gap_bits));
    for (size_t i = count - size_min(count, (size_t)random_below(seed, 3)); i < count; i++)
        keys[i] = INT64_MAX;
}

static size_t last_not_above(const int64_t *keys, size_t count, int64_t key)
{
    while (count > 1 && keys[count - 1] > key)
        count--;
    return count - 1;
}

TEST(a_guide_finds_what_a_plain_search_does)
{
    static int64_t keys[4 * GUIDE_BUCKETS];
    static struct guide guide;
    for (uint64_t trial = 0; trial < 40 * trial_count(); trial++) {
        uint64_t seed = trial;
        const size_t count = of_any_size(&seed, 14);
        int64_t sought[GUIDED_TOGETHER] = {INT64_MIN, INT64_MAX};
        const int64_t *at[GUIDED_TOGETHER];
        draw_ascending_keys(keys, count, &seed);
        for (size_t i = 2; i < GUIDED_TOGETHER; i++)
            sought[i] = keys[random_below(&seed, count)] ^ (int64_t)random_below(&seed, 2);
        guide_init(&guide, keys, count);
        guide_find(&guide, sought, GUIDED_TOGETHER, at);
        for (size_t i = 0; i < GUIDED_TOGETHER; i++)
            assert_int_equal(at[i] - keys, last_not_above(keys, count, sought[i]));
    }
}

/* For write_index. Three in four are absent; some repeat, and some are beyond the ends. */
static int64_t draw_key(size_t pairs, uint64_t *seed)
{
    static const int64_t extremes[] = {INT64_MIN, INT64_MIN + 1, INT64_MAX - 1, INT64_MAX};
    if (random_below(seed, 100) == 0)
        return extremes[random_below(seed, COUNT_OF(extremes))];
    return (int64_t)random_below(seed, 4 * pairs + 8) - 2 * (int64_t)pairs - 4;
}

static void add_key(struct buffer *text, int64_t key)
{
    buffer_add_numbers(text, &key, 1, "");
    buffer_add_text(text, "\n");
}

/* Writes the file "keys", and returns their answers by one descent each. */
static struct buffer write_keys(size_t count, size_t pairs, const char *not_found, uint64_t *seed)
{
    const struct answer_style style = {",", not_found, PATH_NONE};
    struct buffer text = {0};
    struct buffer answers = {0};
    struct tree tree;
    struct error error;
    assert_succeeds(load_tree("index", &tree, &error), error);
    for (size_t row = 0; row < count; row++) {
        /* With enough rows, every key of the index is among them. */
        const int64_t key = count > pairs && row < pairs ? 4 * (int64_t)row - 2 * (int64_t)pairs
                                                         : draw_key(pairs, seed);
        struct path path;
        add_key(&text, key);
        tree_descend(&tree, key, &path);
        answer_add_path(&style, &path, &answers);
    }
    write_file("keys", text.bytes, text.length);
    buffer_release(&text);
    tree_release(&tree);
    return answers;
}

static size_t draw_key_count(size_t pairs, uint64_t *seed)
{
    switch (random_below(seed, 4)) {
    case 0:
        return 8 + of_any_size(seed, 12);
    case 1:
        return next_to(seed, FIRST_BATCH_ROWS * of_any_size(seed, 2));
    case 2:
        return next_to(seed, SWEEP_BLOCK_ROWS * (3 + (size_t)random_below(seed, 3)));
    default:
        return pairs + 8 + of_any_size(seed, 10);
    }
}

/* A small index has room for one block only, so many keys take it several passes. */
static void check_look_ups(uint64_t trial)
{
    uint64_t seed = trial;
    const uint32_t degree =
        (uint32_t)size_min(2 + of_any_size(&seed, trial % 4 == 0 ? 16 : 7), DEGREE_MAX);
    const struct shape shape = shape_to_try(degree, trial);
    const size_t pairs =
        trial % 3 == 0 ? 1 + of_any_size(&seed, 12) : 20000 + of_any_size(&seed, 16);
    const char *not_found = trial % 5 == 0 ? "this-key-is-nowhere-in-the-whole-of-the-index" : "no";
    char command[160];
    write_index(shape, pairs, (enum spelling)random_below(&seed, SPELLING_COUNT));
    struct buffer expected = write_keys(draw_key_count(pairs, &seed), pairs, not_found, &seed);
    snprintf(command, sizeof command,
             "-s index --keys keys --path none --not-found %s --threads %zu", not_found,
             of_any_size(&seed, 3));
    const struct outcome *run = run_rigged(command, NO_FAULT);
    if (run->status != EXIT_DONE || !same_bytes(&run->out, &expected))
        fail_msg("trial %u, at degree %u under %s: %s: %s", (unsigned)trial, (unsigned)shape.degree,
                 rules_spell(&shape.rules).text, command, run->err.bytes);
    buffer_release(&expected);
}

TEST(a_sweep_gives_what_single_searches_do)
{
    set_setting("BPTREE_IN_PLACE_ABOVE", "0");
    for (uint64_t trial = 0; trial < trial_count(); trial += sweep_step())
        check_look_ups(trial);
}

/* The index has room for one block. The last batches have two, so each of them takes two passes. */
TEST(a_batch_of_keys_is_divided_between_passes)
{
    uint64_t seed = 1;
    set_setting("BPTREE_IN_PLACE_ABOVE", "0");
    write_index((struct shape){5, RULES_DEFAULT}, 100, AS_SAVED);
    struct buffer expected = write_keys(7 * (size_t)SWEEP_BLOCK_ROWS, 100, "no", &seed);
    const struct outcome *run =
        run_rigged("-s index --keys keys --path none --not-found no", NO_FAULT);
    assert_int_equal(run->status, EXIT_DONE);
    assert_true(same_bytes(&run->out, &expected));
    buffer_release(&expected);
}

/* The keys are all the same, so single searches would see next to none of the file. */
TEST(damage_anywhere_is_refused_at_its_first_line_with_no_answer)
{
    uint64_t seed = 1;
    set_setting("BPTREE_IN_PLACE_ABOVE", "0");
    write_index((struct shape){6, RULES_DEFAULT}, 40000, AS_SAVED);
    struct buffer text = read_file("index");
    for (size_t round = 0; round < 12; round += sweep_step()) {
        /* The ends are left alone, since they are read before any key is. */
        const size_t margin = text.length / 8;
        char *comma = strchr(text.bytes + margin + random_below(&seed, 5 * margin), ',');
        char *later = strchr(comma + margin, ',');
        size_t line = 1;
        char where[40];
        for (const char *at = text.bytes; at < comma; at++)
            line += *at == '\n';
        *comma = *later = ';';
        write_file("index", text.bytes, text.length);
        *comma = *later = ',';
        const struct outcome *run =
            run_rigged("-s index 0 0 0 0 0 0 0 0 --path none --threads 3", NO_FAULT);
        snprintf(where, sizeof where, "index:%zu: expected a key,value pair", line);
        assert_int_equal(run->status, EXIT_FAILED);
        assert_int_equal(run->out.length, 0);
        assert_contains(run->err.bytes, where);
    }
    buffer_release(&text);
}

TEST(the_batches_before_a_bad_row_are_answered)
{
    uint64_t seed = 1;
    set_setting("BPTREE_IN_PLACE_ABOVE", "0");
    write_index((struct shape){5, RULES_DEFAULT}, 100, AS_SAVED);
    struct buffer expected = write_keys(FIRST_BATCH_ROWS, 100, "NOT FOUND", &seed);
    struct buffer keys = read_file("keys");
    buffer_add_text(&keys, "4\n8\n1x\n12\n");
    write_file("keys", keys.bytes, keys.length);
    const struct outcome *run = run_rigged("-s index --keys keys --path none", NO_FAULT);
    assert_int_equal(run->status, EXIT_FAILED);
    assert_contains(run->err.bytes, "keys:16387: ");
    assert_true(same_bytes(&run->out, &expected));
    buffer_release(&expected);
    buffer_release(&keys);
}

/* Deletes the lowest keys of so many rising ones, and the two highest if it is `at_both_ends`. */
static void check_deletes(struct shape shape, size_t pairs, bool at_both_ends)
{
    struct tree plain;
    struct tree saved;
    struct buffer keys = {0};
    struct error error;
    tree_init(&plain, shape);
    for (size_t key = 1; key <= pairs; key++)
        insert_one(&plain, (struct pair){(int64_t)key, -(int64_t)key});
    save_tree(&plain, "index");
    for (size_t row = 1; row <= 200; row++) {
        const int64_t key = (int64_t)(at_both_ends && row <= 2 ? pairs + 1 - row : row);
        assert_true(delete_one(&plain, key));
        add_key(&keys, key);
    }
    write_file("keys", keys.bytes, keys.length);
    assert_int_equal(run_rigged("-d index keys --threads 2", NO_FAULT)->status, EXIT_DONE);
    assert_succeeds(load_tree("index", &saved, &error), error);
    assert_same_tree(&plain, &saved);
    tree_release(&plain);
    tree_release(&saved);
    buffer_release(&keys);
}

/* With an odd number of rising keys, the last leaf has one pair, and starts a block by itself. */
TEST(a_last_leaf_alone_in_its_block_is_saved)
{
    struct shape shape = {3, RULES_DEFAULT};
    shape.rules.leaf_split = 1;
    set_setting("BPTREE_IN_PLACE_ABOVE", "0");
    check_deletes(shape, PIECE_PAIRS + 1, false);
    check_deletes(shape, CHUNK_PAIRS + 1, false);
}

TEST(outlines_that_end_next_to_a_block_give_the_same_tree)
{
    for (uint64_t trial = 0; trial < trial_count(); trial += sweep_step()) {
        uint64_t seed = trial;
        const struct shape shape = shape_to_try(2 + (uint32_t)of_any_size(&seed, 5), trial);
        const size_t block = trial % 8 == 0 ? CHUNK_PAIRS : PIECE_PAIRS * of_any_size(&seed, 1);
        set_setting("BPTREE_IN_PLACE_ABOVE", trial % 3 == 0 ? "1000000000" : "0");
        check_deletes(shape, next_to(&seed, block), trial % 2 == 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_guide_finds_what_a_plain_search_does),
        cmocka_unit_test(a_sweep_gives_what_single_searches_do),
        cmocka_unit_test(a_batch_of_keys_is_divided_between_passes),
        cmocka_unit_test(damage_anywhere_is_refused_at_its_first_line_with_no_answer),
        cmocka_unit_test(the_batches_before_a_bad_row_are_answered),
        cmocka_unit_test(a_last_leaf_alone_in_its_block_is_saved),
        cmocka_unit_test(outlines_that_end_next_to_a_block_give_the_same_tree),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
