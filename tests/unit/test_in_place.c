/* Reading in place gives the answers that the loaded tree does. */
#include "spelled_index.h"

#include <stdio.h>

enum {
    RANGES = 60
};

static void compare_key(struct asker ways[2], int64_t key)
{
    assert_succeeds(ask_key(&ways[IN_PLACE], key), ways[IN_PLACE].error);
    assert_true(ask_key(&ways[IN_MEMORY], key));
    assert_true(same_bytes(&ways[IN_PLACE].answer, &ways[IN_MEMORY].answer));
}

static void compare_range(struct asker ways[2], struct range range)
{
    assert_succeeds(ask_range(&ways[IN_PLACE], range), ways[IN_PLACE].error);
    assert_true(ask_range(&ways[IN_MEMORY], range));
    assert_true(same_bytes(&ways[IN_PLACE].answer, &ways[IN_MEMORY].answer));
}

static void compare_ways(size_t count, int64_t key_step)
{
    struct asker ways[2];
    const int64_t reach = 2 * (int64_t)count + 5;
    uint64_t seed = count;
    assert_succeeds(asker_open(&ways[IN_PLACE], "index", IN_PLACE), ways[IN_PLACE].error);
    assert_succeeds(asker_open(&ways[IN_MEMORY], "index", IN_MEMORY), ways[IN_MEMORY].error);
    assert_int_equal(ways[IN_PLACE].query.method, QUERY_IN_PLACE);
    compare_key(ways, INT64_MIN);
    compare_key(ways, INT64_MAX);
    for (int64_t key = -reach; key <= reach; key += key_step)
        compare_key(ways, key);
    compare_range(ways, EVERY_KEY);
    compare_range(ways, (struct range){INT64_MIN, INT64_MAX, true});
    for (uint32_t round = 0; round < RANGES; round++) {
        const int64_t start = (int64_t)random_below(&seed, 2 * (uint64_t)reach) - reach;
        const int64_t width = (int64_t)random_below(&seed, round % 3 == 0 ? (uint64_t)reach : 40);
        compare_range(ways, (struct range){start, start + width - 4, round % 2 == 0});
    }
    asker_close(&ways[IN_PLACE]);
    asker_close(&ways[IN_MEMORY]);
}

TEST(every_key_under_all_rules_and_spellings)
{
    static const uint32_t degrees[] = {3, 4, 5, 9, 64};
    static const size_t counts[] = {2, 7, 200};
    for (size_t i = 0; i < COUNT_OF(degrees) * (RULES_COUNT + 3); i += sweep_step()) {
        const struct shape shape =
            shape_to_try(degrees[i % COUNT_OF(degrees)], i / COUNT_OF(degrees));
        for (size_t j = 0; j < COUNT_OF(counts) * SPELLING_COUNT; j++) {
            write_index(shape, counts[j / SPELLING_COUNT], (enum spelling)(j % SPELLING_COUNT));
            compare_ways(counts[j / SPELLING_COUNT], 1);
        }
    }
}

TEST(every_key_in_lines_longer_than_a_page)
{
    write_index((struct shape){700, RULES_DEFAULT}, 3000, WINDOWS);
    compare_ways(3000, 2);
}

TEST(ranges_of_many_pieces)
{
    const struct shape shapes[] = {{3, rules_table[RULES_BTREE]},
                                   {40, rules_table[RULES_ELMASRI]},
                                   {DEGREE_MAX, RULES_DEFAULT}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        write_index(shapes[i], 70000, STALE);
        compare_ways(70000, 9973);
    }
}

/* Each width of key beside each width of value, at the start of a line and after another pair. */
TEST(numbers_of_every_width_are_read_exactly)
{
    uint64_t seed = 1;
    for (uint64_t low = 1; low <= INT64_MAX; low *= 10) {
        for (uint64_t other = 1; other <= INT64_MAX; other *= 10) {
            const int64_t key = (int64_t)(low + random_below(&seed, 8 * low));
            const int64_t value = (int64_t)(other + random_below(&seed, 8 * other));
            const struct pair rows[] = {{key, value}, {key + 1, (int64_t)other - 1}};
            struct tree written = build_tree((struct shape){3, RULES_DEFAULT}, rows, 2);
            struct tree read;
            struct error error;
            save_tree(&written, "index");
            assert_succeeds(load_tree("index", &read, &error), error);
            assert_same_tree(&written, &read);
            tree_release(&written);
            tree_release(&read);
        }
    }
}

/* Or the memory of a range with a limit, or of a count, would grow with the index. */
TEST(a_scan_gives_back_the_room_of_its_stubs)
{
    struct asker asker;
    write_index((struct shape){5, RULES_DEFAULT}, 70000, AS_SAVED);
    assert_true(asker_open(&asker, "index", IN_PLACE) && ask_range(&asker, EVERY_KEY));
    const size_t room_after_scan = asker.query.partial.stubs.room;
    assert_false(node_is_stub(asker.query.partial.tree.root));
    asker_close(&asker);
    assert_true(asker_open(&asker, "index", IN_PLACE));
    assert_int_equal(asker.query.partial.stubs.room, room_after_scan);
    asker_close(&asker);
}

TEST(a_file_that_shrinks_is_an_error)
{
    struct asker asker;
    write_index((struct shape){5, RULES_DEFAULT}, 5000, AS_SAVED);
    assert_true(asker_open(&asker, "index", IN_PLACE));
    FILE *emptied = fopen("index", "wb");
    assert_non_null(emptied);
    assert_int_equal(fclose(emptied), 0);
    assert_false(ask_key(&asker, 0));
    assert_contains(asker.error.text, "shortened the file");
    asker_close(&asker);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_key_under_all_rules_and_spellings),
        cmocka_unit_test(every_key_in_lines_longer_than_a_page),
        cmocka_unit_test(ranges_of_many_pieces),
        cmocka_unit_test(numbers_of_every_width_are_read_exactly),
        cmocka_unit_test(a_scan_gives_back_the_room_of_its_stubs),
        cmocka_unit_test(a_file_that_shrinks_is_an_error),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
