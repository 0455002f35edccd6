/* Reading in place gives the answers that the loaded tree does. */
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    RANGES = 60
};

enum spelling {
    AS_SAVED,
    WINDOWS, /* a byte-order mark, CRLF and blank lines at the end */
    TRIMMED, /* no trailing spaces */
    STALE,   /* separators whose key or value is in no leaf */
    SPELLING_COUNT
};

/* Keys are multiples of 4, so there is room for a stale separator just below each. */
static void make_stale(struct node *node, uint64_t *seed)
{
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++) {
        make_stale(node_child(node, slot), seed);
        if (slot < node->count) {
            node->keys[slot] -= (int64_t)random_below(seed, 4);
            node_values(node)[slot] ^= (int64_t)random_below(seed, 2);
        }
    }
}

static void respell(const char *name, enum spelling spelling)
{
    struct buffer saved = read_file(name);
    struct buffer text = {0};
    buffer_add_text(&text, spelling == WINDOWS ? "\xEF\xBB\xBF" : "");
    for (const char *at = saved.bytes; *at != '\0'; at++) {
        if (spelling == WINDOWS && *at == '\n')
            buffer_add_text(&text, "\r");
        if (!(spelling == TRIMMED && at[0] == ' ' && at[1] == '\n'))
            buffer_add(&text, at, 1);
    }
    buffer_add_text(&text, spelling == WINDOWS ? "\r\n  \r\n\r\n" : "");
    write_file(name, text.bytes, text.length);
    buffer_release(&saved);
    buffer_release(&text);
}

/* The keys run from -2 * count to 2 * count, with the two extremes besides. */
static void write_index(struct shape shape, size_t count, enum spelling spelling)
{
    uint64_t seed = count;
    struct pair *rows = make_rows(count, ORDER_RISING, seed);
    for (size_t row = 0; row < count; row++)
        rows[row].key = 4 * (int64_t)row - 2 * (int64_t)count;
    rows[0].key = INT64_MIN;
    rows[count - 1].key = INT64_MAX;
    rows_shuffle(rows, count, seed);
    struct tree tree = build_tree(shape, rows, count);
    if (spelling == STALE && shape.rules.copies_up)
        make_stale(tree.root, &seed);
    save_tree(&tree, "index");
    respell("index", spelling);
    tree_release(&tree);
    free(rows);
}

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
    assert_false(ways[IN_PLACE].query.is_loaded);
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
    static const size_t counts[] = {2, 7, 400};
    for (size_t i = 0; i < COUNT_OF(degrees) * RULES_COUNT; i++) {
        const struct shape shape = {degrees[i / RULES_COUNT], rules_table[i % RULES_COUNT]};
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
    const struct shape shapes[] = {
        {3, rules_table[RULES_BTREE]}, {40, RULES_DEFAULT}, {DEGREE_MAX, RULES_DEFAULT}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        write_index(shapes[i], 70000, STALE);
        compare_ways(70000, 9973);
    }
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
        cmocka_unit_test(a_file_that_shrinks_is_an_error),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
