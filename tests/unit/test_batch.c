/* The tuned paths give the tree that the plain one does, row by row with the portable search. */
#include "spelled_index.h"

#include <stdlib.h>

#include "bptree/base/parallel.h"
#include "bptree/batch/batch.h"
#include "bptree/batch/wide_leaf.h"

enum {
    /* Enough for several rounds by subtrees, and a file that is saved and loaded in pieces. */
    ROWS = 110000
};

static const uint32_t thread_counts[] = {1, 2, 7};

static struct misses apply_plainly(struct tree *tree, const struct pair *rows, size_t count,
                                   bool inserts)
{
    struct misses misses = {0};
    for (size_t row = 0; row < count; row++) {
        if (!(inserts ? insert_one(tree, rows[row]) : delete_one(tree, rows[row].key)) &&
            misses.count++ == 0)
            misses.first_row = row;
    }
    return misses;
}

static struct misses insert_batch(struct tree *tree, const struct pair *rows, size_t count)
{
    static struct batch_space space;
    struct misses misses = {0};
    struct error error;
    assert_succeeds(tree_insert_rows(tree, rows, count, &space, &misses, &error), error);
    batch_space_release(&space);
    return misses;
}

static void assert_same_misses(struct misses a, struct misses b)
{
    assert_int_equal(a.count, b.count);
    assert_int_equal(a.first_row, b.first_row);
}

static void assert_saves_as(const struct tree *tree, const struct buffer *expected)
{
    struct tree loaded;
    struct error error;
    save_tree(tree, "batched");
    struct buffer saved = read_file("batched");
    assert_true(same_bytes(&saved, expected));
    assert_succeeds(load_tree("batched", &loaded, &error), error);
    assert_same_tree(&loaded, tree);
    tree_release(&loaded);
    buffer_release(&saved);
}

static void check_inserts(struct shape shape, const struct pair *rows, size_t count)
{
    struct tree plain = build_tree(shape, NULL, 0);
    const struct misses misses = apply_plainly(&plain, rows, count, true);
    parallel_set_limit(1);
    save_tree(&plain, "plain");
    struct buffer expected = read_file("plain");
    for (size_t i = 0; i < COUNT_OF(thread_counts); i++) {
        struct tree batched;
        parallel_set_limit(thread_counts[i]);
        assert_true(tree_init(&batched, shape));
        assert_same_misses(insert_batch(&batched, rows, count), misses);
        assert_saves_as(&batched, &expected);
        tree_release(&batched);
    }
    buffer_release(&expected);
    tree_release(&plain);
}

TEST(inserts_in_every_order_give_the_same_bytes)
{
    const struct shape shapes[] = {
        {5, RULES_DEFAULT}, {64, RULES_DEFAULT}, {3, rules_table[RULES_BTREE]}};
    for (enum order order = ORDER_RANDOM; order < ORDER_COUNT; order++) {
        struct pair *rows = make_rows(ROWS, order, order);
        for (size_t i = 0; i < COUNT_OF(shapes); i++)
            check_inserts(shapes[i], rows, ROWS);
        free(rows);
    }
}

/* Many of these duplicates meet their key in a separator, above the cut or in a scaffold. */
TEST(dense_keys_give_the_same_bytes)
{
    static const uint32_t degrees[] = {3, 4, 32, 47, 64, 1000};
    struct pair *rows = make_rows(ROWS, ORDER_RANDOM, 1);
    for (size_t row = 0; row < ROWS; row++)
        rows[row].key = rows[row].key % (ROWS / 2) - ROWS / 4;
    rows[ROWS / 2].key = rows[ROWS - 1].key = INT64_MIN;
    rows[ROWS / 3].key = rows[ROWS - 2].key = INT64_MAX;
    for (size_t i = 0; i < COUNT_OF(degrees); i++) {
        check_inserts((struct shape){degrees[i], RULES_DEFAULT}, rows, ROWS);
        check_inserts((struct shape){degrees[i], rules_table[RULES_BTREE]}, rows, ROWS);
    }
    for (uint32_t number = RULES_SILBERSCHATZ; number < RULES_COUNT + 4; number++)
        check_inserts(shape_to_try(3 + number % 4, number), rows, ROWS / 2);
    check_inserts((struct shape){50, rules_table[RULES_ELMASRI]}, rows, ROWS);
    free(rows);
}

TEST(sorted_rows_into_a_full_tree_give_the_same_tree)
{
    struct pair *first = make_rows(5000, ORDER_SHUFFLED, 1);
    for (enum order order = ORDER_RISING; order <= ORDER_FALLING; order++) {
        struct pair *sorted = make_rows(20000, order, 2);
        for (size_t rules = 0; rules < RULES_COUNT; rules++) {
            struct tree plain = build_tree(shape_to_try(4, rules), first, 5000);
            struct tree batched = build_tree(plain.shape, first, 5000);
            assert_same_misses(insert_batch(&batched, sorted, 20000),
                               apply_plainly(&plain, sorted, 20000, true));
            assert_same_tree(&plain, &batched);
            tree_release(&plain);
            tree_release(&batched);
        }
        free(sorted);
    }
    free(first);
}

/* Told of endless rows to come, it takes the outline wherever the rules allow. */
static struct misses delete_batches(struct tree *tree, const struct pair *keys, size_t count,
                                    uint64_t to_come)
{
    static struct batch_space space;
    struct misses misses = {0};
    struct error error;
    const size_t first = count / 3;
    assert_succeeds(tree_delete_rows(tree, keys, first, to_come, &space, &misses, &error), error);
    struct misses later = {0};
    assert_succeeds(
        tree_delete_rows(tree, keys + first, count - first, to_come, &space, &later, &error),
        error);
    if (to_come > 0)
        assert_int_equal(space.outline.numbers > 0, rules_renew_separators(&tree->shape.rules));
    assert_succeeds(tree_finish_deletes(tree, &space, &error), error);
    batch_space_release(&space);
    misses_add(&misses, later.count, first + later.first_row);
    return misses;
}

/* Each round has the keys of the one before again, which are then absent. */
static void check_deletes(struct shape shape, const struct pair *rows, const struct pair *keys,
                          size_t count, uint64_t to_come)
{
    struct tree plain = build_tree(shape, rows, count);
    struct tree batched = build_tree(shape, rows, count);
    for (size_t done = count / 4; done <= count; done += count / 4) {
        assert_same_misses(delete_batches(&batched, keys, done, to_come),
                           apply_plainly(&plain, keys, done, false));
        assert_same_tree(&plain, &batched);
    }
    assert_null(batched.root);
    tree_release(&plain);
    tree_release(&batched);
}

static void check_deletes_in_three_orders(struct shape shape, size_t count, uint64_t to_come)
{
    struct pair *rows = make_rows(count, ORDER_SHUFFLED, 1);
    for (enum order order = ORDER_SHUFFLED; order <= ORDER_FALLING; order++) {
        struct pair *keys = make_rows(count, order, 2);
        parallel_set_limit(thread_counts[(order + shape.degree) % COUNT_OF(thread_counts)]);
        check_deletes(shape, rows, keys, count, to_come);
        free(keys);
    }
    free(rows);
}

TEST(deletes_give_the_same_tree)
{
    static const uint32_t degrees[] = {3, 4, 5, 8, 64, 200};
    for (size_t i = 0; i < COUNT_OF(degrees) * RULES_COUNT; i++)
        check_deletes_in_three_orders(shape_to_try(degrees[i / RULES_COUNT], i % RULES_COUNT), 1000,
                                      0);
}

TEST(deletes_on_an_outline_give_the_same_tree)
{
    static const uint32_t degrees[] = {3, 4, 5, 6, 7, 9, 33, 64, 1200};
    for (uint32_t number = 0; number < 200; number++)
        check_deletes_in_three_orders(shape_to_try(degrees[number % COUNT_OF(degrees)], number / 3),
                                      1000, UINT32_MAX);
    for (size_t i = 0; i < COUNT_OF(degrees); i += 2)
        check_deletes_in_three_orders(shape_to_try(degrees[i], i), 40000, UINT32_MAX);
}

TEST(a_key_twice_in_one_outline_is_absent_the_second_time)
{
    struct pair *rows = make_rows(3000, ORDER_RANDOM, 1);
    for (size_t row = 0; row < 3000; row++)
        rows[row].key %= 2000;
    struct tree plain = build_tree((struct shape){5, RULES_DEFAULT}, rows, 3000);
    struct tree batched = build_tree(plain.shape, rows, 3000);
    batched.has_stale_separators = true;
    assert_same_misses(delete_batches(&batched, rows, 1500, UINT32_MAX),
                       apply_plainly(&plain, rows, 1500, false));
    assert_false(batched.has_stale_separators);
    assert_same_tree(&plain, &batched);
    tree_release(&plain);
    tree_release(&batched);
    free(rows);
}

TEST(wide_leaves_give_the_same_bytes)
{
    for (enum order order = ORDER_RANDOM; order < ORDER_COUNT; order++) {
        struct pair *rows = make_rows(ROWS / 2, order, order);
        for (size_t row = 7; row < ROWS / 2; row += 7)
            rows[row].key = rows[row - 1 - row % 3 * (order == ORDER_RANDOM)].key;
        check_inserts(shape_to_try(WIDE_DEGREE + 700 * (uint32_t)(order % 4),
                                   (uint64_t)order * 2 % RULES_COUNT),
                      rows, ROWS / 2);
        free(rows);
    }
}

static void check_batches_on_index(const struct pair *rows, size_t count, bool inserts)
{
    struct tree plain;
    struct tree batched;
    struct error error;
    assert_succeeds(load_tree("index", &plain, &error), error);
    assert_succeeds(load_tree("index", &batched, &error), error);
    const struct misses misses = inserts ? insert_batch(&batched, rows, count)
                                         : delete_batches(&batched, rows, count, UINT32_MAX);
    assert_same_misses(misses, apply_plainly(&plain, rows, count, inserts));
    assert_same_tree(&plain, &batched);
    tree_release(&plain);
    tree_release(&batched);
}

TEST(stale_separators_and_crlf_give_the_same_tree)
{
    static const uint32_t degrees[] = {4, 64, WIDE_DEGREE};
    const size_t count = 20000;
    struct pair *rows = make_rows(count, ORDER_RANDOM, 1);
    for (size_t row = 0; row < count; row++)
        rows[row].key = rows[row].key % (4 * (int64_t)count) - 2 * (int64_t)count;
    for (size_t i = 0; i < COUNT_OF(degrees) * RULES_COUNT; i += sweep_step()) {
        write_index(shape_to_try(degrees[i / RULES_COUNT], i % RULES_COUNT), count,
                    i % 4 == 3 ? WINDOWS : STALE);
        parallel_set_limit(thread_counts[(i + i / RULES_COUNT) % COUNT_OF(thread_counts)]);
        check_batches_on_index(rows, count, true);
        check_batches_on_index(rows, count, false);
    }
    free(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inserts_in_every_order_give_the_same_bytes),
        cmocka_unit_test(dense_keys_give_the_same_bytes),
        cmocka_unit_test(sorted_rows_into_a_full_tree_give_the_same_tree),
        cmocka_unit_test(deletes_give_the_same_tree),
        cmocka_unit_test(deletes_on_an_outline_give_the_same_tree),
        cmocka_unit_test(a_key_twice_in_one_outline_is_absent_the_second_time),
        cmocka_unit_test(wide_leaves_give_the_same_bytes),
        cmocka_unit_test(stale_separators_and_crlf_give_the_same_tree),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
