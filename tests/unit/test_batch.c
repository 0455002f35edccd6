/* The tuned paths give the tree that the plain one does, row by row with the portable search. */
#include "spelled_index.h"

#include <stdlib.h>

#include "bptree/base/parallel.h"
#include "bptree/batch/batch.h"
#include "bptree/batch/wide_leaf.h"
#include "bptree/index/outline_file.h"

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
    static struct sweep sweep;
    struct misses misses = {0};
    struct error error;
    assert_succeeds(tree_insert_rows(tree, rows, count, &sweep, &misses, &error), error);
    sweep_release(&sweep);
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

/* In two batches, and by way of a file. */
static struct misses delete_by_outline(struct tree *tree, const struct pair *keys, size_t count)
{
    struct outline outline = {0};
    struct replacement file;
    struct misses misses = {0};
    struct misses later = {0};
    struct error error;
    const size_t first = count / 3;
    struct pair *rows = calloc(count + 1, sizeof *rows);
    assert_non_null(rows);
    memcpy(rows, keys, count * sizeof *rows);
    assert_succeeds(outline_of_tree(&outline, tree, &error) &&
                        outline_number_rows(&outline, rows, first, &error),
                    error);
    outline_delete_rows(&outline, rows, first, &misses);
    assert_succeeds(outline_number_rows(&outline, rows + first, count - first, &error), error);
    outline_delete_rows(&outline, rows + first, count - first, &later);
    free(rows);
    assert_succeeds(
        replace_lock(&file, "outlined", &error) && outline_save(&outline, &file, &error), error);
    replace_end(&file);
    outline_release(&outline);
    tree_release(tree);
    assert_succeeds(load_tree("outlined", tree, &error), error);
    misses_add(&misses, later.count, first + later.first_row);
    return misses;
}

/* Small degrees are as likely as large ones: the number of bits is drawn first. */
static struct shape draw_shape(uint32_t most_bits, uint64_t *seed)
{
    const uint64_t span = UINT64_C(1) << (1 + random_below(seed, most_bits));
    const uint64_t degree = DEGREE_MIN + random_below(seed, span);
    return shape_from_bits((uint32_t)size_min((size_t)degree, DEGREE_MAX),
                           random_below(seed, UINT64_MAX));
}

/* Some keys repeat, and the least and the greatest are among them. */
static struct pair *draw_rows(size_t count, uint64_t *seed)
{
    const int64_t spread = 1 + (int64_t)random_below(seed, (uint64_t)INT64_MAX / count);
    struct pair *rows = make_rows(count, ORDER_RANDOM, random_below(seed, UINT64_MAX));
    for (size_t row = 0; row < count; row++)
        rows[row].key = ((int64_t)random_below(seed, 2 * count) - (int64_t)count) * spread;
    rows[random_below(seed, count)].key = INT64_MIN;
    rows[random_below(seed, count)].key = INT64_MAX;
    return rows;
}

static int compare_keys(const void *left, const void *right)
{
    const int64_t a = ((const struct pair *)left)->key;
    const int64_t b = ((const struct pair *)right)->key;
    return (a > b) - (a < b);
}

static int compare_keys_falling(const void *left, const void *right)
{
    return -compare_keys(left, right);
}

/* Rounds of deletes up to the last key. Between them, keys come back with other values. */
static void check_deletes(struct shape shape, size_t count, uint64_t *seed)
{
    struct pair *rows = draw_rows(count, seed);
    struct tree plain = build_tree(shape, rows, count);
    struct tree batched = build_tree(shape, rows, count);
    const uint64_t order = random_below(seed, 4);
    rows_shuffle(rows, count, *seed);
    if (order < 2)
        qsort(rows, count, sizeof *rows, order == 0 ? compare_keys : compare_keys_falling);
    for (size_t quarter = 1; quarter <= 4 && plain.root != NULL; quarter++) {
        const size_t done = count * quarter / 4;
        assert_same_misses(delete_by_outline(&batched, rows, done),
                           apply_plainly(&plain, rows, done, false));
        assert_same_tree(&plain, &batched);
        for (size_t row = 0; quarter < 4 && row < done; row += 3) {
            const struct pair again = {rows[row].key, (int64_t)quarter};
            assert_int_equal(insert_one(&plain, again), insert_one(&batched, again));
        }
    }
    assert_null(batched.root);
    tree_release(&plain);
    tree_release(&batched);
    free(rows);
}

TEST(deletes_on_an_outline_give_the_same_tree)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 900; round += sweep_step()) {
        parallel_set_limit(thread_counts[round % COUNT_OF(thread_counts)]);
        const struct shape shape = draw_shape(6, &seed);
        check_deletes(shape, 1 + (size_t)random_below(&seed, 1500), &seed);
    }
}

/* More pairs than a chunk holds, more rows than one job takes, and counts past 15 bits. */
TEST(deletes_on_a_large_outline_give_the_same_tree)
{
    uint64_t seed = 2;
    for (size_t round = 0; round < 12; round += sweep_step()) {
        parallel_set_limit(thread_counts[round % COUNT_OF(thread_counts)]);
        const struct shape shape = draw_shape(11, &seed);
        check_deletes(shape, round % 4 == 0 ? CHUNK_PAIRS * 3 / 2 : 30000, &seed);
    }
    struct pair *rows = make_rows(150000, ORDER_RISING, 1);
    struct tree plain = build_tree(shape_from_bits(DEGREE_MAX - 9, seed), rows, 150000);
    struct tree batched = build_tree(plain.shape, rows, 150000);
    rows_shuffle(rows, 150000, seed);
    assert_same_misses(delete_by_outline(&batched, rows, 500),
                       apply_plainly(&plain, rows, 500, false));
    assert_same_tree(&plain, &batched);
    tree_release(&plain);
    tree_release(&batched);
    free(rows);
}

/* The second batch meets a tree with full nodes, and has duplicates that must not split them. */
TEST(inserts_under_drawn_rules_give_the_same_tree)
{
    uint64_t seed = 3;
    for (size_t round = 0; round < 36; round += sweep_step()) {
        const size_t count = 40000 + (size_t)random_below(&seed, 40000);
        const size_t first = (size_t)random_below(&seed, count / 2);
        struct shape shape = draw_shape(11, &seed);
        if (round % 2 == 0)
            shape = shape_to_try(shape.degree, RULES_CLRS);
        struct pair *rows = draw_rows(count, &seed);
        struct tree plain = build_tree(shape, rows, first);
        struct tree batched = build_tree(shape, rows, first);
        parallel_set_limit(thread_counts[round % COUNT_OF(thread_counts)]);
        assert_same_misses(insert_batch(&batched, rows + first / 2, count - first / 2),
                           apply_plainly(&plain, rows + first / 2, count - first / 2, true));
        assert_same_tree(&plain, &batched);
        tree_release(&plain);
        tree_release(&batched);
        free(rows);
    }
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

/* Batches too small to be cut, until a row meets a full root while pairs wait in its leaf. */
TEST(a_wide_leaf_is_settled_before_a_split_on_the_way_down)
{
    const size_t batch = 15000;
    struct pair *rows = make_rows(50 * batch, ORDER_RANDOM, 1);
    struct tree plain = build_tree(shape_to_try(WIDE_DEGREE, RULES_CLRS), rows, 50 * batch);
    struct tree batched = build_tree(plain.shape, NULL, 0);
    for (size_t done = 0; done < 50 * batch; done += batch)
        insert_batch(&batched, rows + done, batch);
    assert_int_equal(plain.height, 3);
    assert_same_tree(&plain, &batched);
    tree_release(&plain);
    tree_release(&batched);
    free(rows);
}

static void check_batches_on_index(const struct pair *rows, size_t count, bool inserts)
{
    struct tree plain;
    struct tree batched;
    struct error error;
    assert_succeeds(load_tree("index", &plain, &error), error);
    assert_succeeds(load_tree("index", &batched, &error), error);
    const struct misses misses =
        inserts ? insert_batch(&batched, rows, count) : delete_by_outline(&batched, rows, count);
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
        cmocka_unit_test(deletes_on_an_outline_give_the_same_tree),
        cmocka_unit_test(deletes_on_a_large_outline_give_the_same_tree),
        cmocka_unit_test(inserts_under_drawn_rules_give_the_same_tree),
        cmocka_unit_test(wide_leaves_give_the_same_bytes),
        cmocka_unit_test(a_wide_leaf_is_settled_before_a_split_on_the_way_down),
        cmocka_unit_test(stale_separators_and_crlf_give_the_same_tree),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
