/*
 * Rows that are played on an outline give the index, and the misses, that the plain tree gives row
 * by row. Each trial has its own number as the seed.
 */
#include "spelled_index.h"

#include "bptree/base/parallel.h"
#include "bptree/batch/descents.h"
#include "bptree/index/change.h"

enum {
    /* Enough for several rounds of inserts, each with many pieces. */
    ROWS = 110000,
    /* The rows of a batch come from consecutive lines for so long, and then one line is skipped. */
    ROWS_PER_PARAGRAPH = 777
};

enum spread {
    DENSE,    /* many duplicates */
    WIDE,     /* over all 64 bits */
    NESTED,   /* close together at every scale, so that one radix sort cannot tell them apart */
    FEW_KEYS, /* nearly all equal */
    SPREAD_COUNT
};

static const uint32_t thread_counts[] = {1, 2, 7};

/* The sanitizers are many times as slow, so they get every other trial at most. */
static uint64_t trial_step(void)
{
    return os_setting("INSTRUMENTED") != NULL ? size_max(2, sweep_step()) : sweep_step();
}

static uint64_t line_of(size_t row)
{
    return 1 + row + row / ROWS_PER_PARAGRAPH;
}

static struct effect apply_plainly(struct tree *tree, enum change_kind kind,
                                   const struct pair *rows, size_t count)
{
    struct effect effect = {0};
    for (size_t row = 0; row < count; row++) {
        struct path path;
        if (kind == CHANGE_DELETE ? delete_one(tree, rows[row].key) : insert_one(tree, rows[row])) {
            effect.changed = true;
        } else if (kind == CHANGE_REPLACE) {
            tree_descend(tree, rows[row].key, &path);
            effect.changed |= tree_replace_at(&path, rows[row]);
        } else if (effect.misses++ == 0) {
            effect.first_missed_row = row;
        }
    }
    return effect;
}

static void apply_in_batches(struct change *change, const struct pair *rows, size_t count,
                             uint64_t *seed)
{
    const size_t most = 1 + count / (1 + (size_t)random_below(seed, 8));
    struct row_batch batch = {.file = "rows"};
    struct error error;
    for (size_t row = 0; row < count;) {
        const size_t end = size_min(row + most - (size_t)random_below(seed, most), count);
        row_batch_reset(&batch, most);
        for (; row < end; row++) {
            batch.rows[batch.count] = rows[row];
            row_batch_commit(&batch, 1, line_of(row));
        }
        change_preview(change, &batch);
        assert_succeeds(
            change_expect(change, &batch, &error) && change_apply(change, &batch, &error), error);
    }
    change_flush(change);
    row_batch_release(&batch);
}

/* Changes the file "index", which holds the tree `plain`, and that tree too. */
static void check_change(struct tree *plain, enum change_kind kind, const struct pair *rows,
                         size_t count, uint64_t *seed)
{
    const struct effect effect = apply_plainly(plain, kind, rows, count);
    const uint64_t small_bytes = random_below(seed, 2) == 0 ? 0 : UINT64_MAX;
    struct replacement file;
    struct index_file index;
    struct change change;
    struct error error;
    parallel_set_limit(thread_counts[random_below(seed, COUNT_OF(thread_counts))]);
    assert_succeeds(replace_lock(&file, "index", &error) &&
                        index_examine(&index, file.old, &error) &&
                        change_open(&change, &index, kind, small_bytes, &error),
                    error);
    change.rows_left = 0;
    apply_in_batches(&change, rows, count, seed);
    assert_succeeds(change_finish(&change, &file, &error), error);
    assert_int_equal(change.effect.changed, effect.changed);
    assert_int_equal(change.effect.misses, effect.misses);
    if (effect.misses > 0) {
        assert_int_equal(change.first_miss.line, line_of(effect.first_missed_row));
        assert_true(change.effect.first_missed_key == rows[effect.first_missed_row].key);
    }
    change_close(&change);
    replace_end(&file);

    save_tree(plain, "plain");
    struct buffer expected = read_file("plain");
    struct buffer saved = read_file("index");
    assert_true(!effect.changed || same_bytes(&saved, &expected));
    buffer_release(&expected);
    buffer_release(&saved);
}

static struct tree start_index(struct shape shape, const struct pair *rows, size_t count)
{
    struct tree tree = build_tree(shape, rows, count);
    save_tree(&tree, "index");
    return tree;
}

/* Small degrees are as likely as large ones: the number of bits is drawn first. */
static struct shape draw_shape(uint32_t most_bits, uint64_t *seed)
{
    const uint64_t span = UINT64_C(1) << (1 + random_below(seed, most_bits));
    const uint32_t degree = DEGREE_MIN + (uint32_t)random_below(seed, span);
    return shape_from_bits(degree, random_next(seed));
}

static int64_t draw_key(enum spread spread, size_t count, uint64_t *seed)
{
    switch (spread) {
    case DENSE:
        return (int64_t)random_below(seed, 2 * count) - (int64_t)count;
    case WIDE:
        return (int64_t)random_next(seed);
    case NESTED:
        return (int64_t)(random_next(seed) & UINT64_C(0x8080800F00800F0F));
    default:
        return random_below(seed, 50) == 0 ? (int64_t)random_below(seed, count) : 7;
    }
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

static void put_in_any_order(struct pair *rows, size_t count, uint64_t *seed)
{
    const uint64_t order = random_below(seed, 5);
    rows_shuffle(rows, count, *seed);
    if (order < 2)
        qsort(rows, count, sizeof *rows, order == 0 ? compare_keys : compare_keys_falling);
}

/* The least and the greatest key are among them. Values are few, so that some replace themselves.
 */
static struct pair *draw_rows(size_t count, uint64_t *seed)
{
    const enum spread spread = (enum spread)(random_below(seed, SPREAD_COUNT + 1) % SPREAD_COUNT);
    struct pair *rows = make_rows(count, ORDER_RANDOM, 1);
    for (size_t row = 0; row < count; row++)
        rows[row] = (struct pair){draw_key(spread, count, seed), (int64_t)random_below(seed, 3)};
    rows[random_below(seed, count)].key = INT64_MIN;
    rows[random_below(seed, count)].key = INT64_MAX;
    put_in_any_order(rows, count, seed);
    return rows;
}

/* Inserts and deletes take turns, so kept separators go stale and their keys come back. */
static void check_turns(struct shape shape, size_t count, uint64_t *seed)
{
    struct pair *rows = draw_rows(count, seed);
    struct tree plain = start_index(shape, rows, (size_t)random_below(seed, count / 2 + 1));
    for (size_t third = 1; third <= 3; third += count > 10000 ? 2 : 1) {
        const enum change_kind kind = random_below(seed, 2) == 0 ? CHANGE_INSERT : CHANGE_REPLACE;
        check_change(&plain, kind, rows, count, seed);
        put_in_any_order(rows, count, seed);
        check_change(&plain, CHANGE_DELETE, rows, count * third / 3, seed);
        for (size_t row = 0; row < count; row += 2)
            rows[row].value++;
    }
    assert_null(plain.root);
    tree_release(&plain);
    free(rows);
}

TEST(small_changes_under_drawn_rules)
{
    for (uint64_t trial = 0; trial < 300; trial += trial_step()) {
        uint64_t seed = trial;
        const struct shape shape = draw_shape(6, &seed);
        check_turns(shape, 1 + (size_t)random_below(&seed, 1200), &seed);
    }
}

/* Some have more pairs than a chunk holds. Every third works downward. */
TEST(large_changes_under_drawn_rules)
{
    for (uint64_t trial = 0; trial < 18; trial += trial_step()) {
        uint64_t seed = trial;
        struct shape shape = draw_shape(11, &seed);
        if (trial % 3 == 1)
            shape = shape_to_try(shape.degree, RULES_CLRS);
        const size_t count = 20000 + (size_t)random_below(&seed, 40000);
        check_turns(shape, trial % 9 == 0 ? CHUNK_PAIRS * 3 / 2 : count, &seed);
    }
}

TEST(inserts_in_every_order)
{
    const struct shape shapes[] = {
        {5, RULES_DEFAULT}, {64, rules_table[RULES_ELMASRI]}, {4, rules_table[RULES_CLRS]}};
    for (uint64_t trial = 0; trial < ORDER_COUNT * COUNT_OF(shapes); trial += trial_step()) {
        uint64_t seed = trial;
        struct pair *rows = make_rows(ROWS, (enum order)(trial % ORDER_COUNT), trial);
        struct tree plain = start_index(shapes[trial / ORDER_COUNT], NULL, 0);
        check_change(&plain, CHANGE_INSERT, rows, ROWS, &seed);
        tree_release(&plain);
        free(rows);
    }
}

/*
 * A count is kept in a byte up to some degree, and in 16 bits above it. The leaves are filled to
 * the brim before the deletes, so that the greatest count of each degree occurs.
 */
TEST(full_nodes_keep_their_counts_on_both_sides_of_a_byte)
{
    static const uint32_t degrees[] = {255, 256, 257, 258, DEGREE_MAX};
    for (uint64_t trial = 0; trial < COUNT_OF(degrees); trial++) {
        uint64_t seed = trial;
        const size_t count = degrees[trial] / 2 * 2 + degrees[trial] - 1;
        struct pair *rows = make_rows(count, ORDER_RISING, trial);
        struct tree plain = start_index((struct shape){degrees[trial], RULES_DEFAULT}, NULL, 0);
        check_change(&plain, CHANGE_INSERT, rows, count, &seed);
        assert_int_equal(node_last_leaf(plain.root)->count, degrees[trial] - 1);
        check_change(&plain, CHANGE_DELETE, rows, 200, &seed);
        tree_release(&plain);
        free(rows);
    }
}

/* Many rows meet a stale separator of their own key. Half of those find the old value in a leaf. */
TEST(stale_separators_stay_in_an_insert_and_go_in_a_delete)
{
    static const uint32_t degrees[] = {4, 64};
    const size_t count = 12000;
    for (uint64_t trial = 0; trial < COUNT_OF(degrees) * RULES_COUNT; trial += trial_step()) {
        uint64_t seed = trial;
        struct pair *rows = make_rows(4 * count, ORDER_RANDOM, trial);
        struct tree plain;
        struct error error;
        write_index(shape_to_try(degrees[trial / RULES_COUNT], trial % RULES_COUNT), count, STALE);
        assert_succeeds(load_tree("index", &plain, &error), error);
        for (size_t row = 0; row < 4 * count; row++) {
            struct path path;
            rows[row].key = draw_key(DENSE, 2 * count, &seed);
            tree_descend(&plain, rows[row].key, &path);
            if (path.found && row % 2 == 0)
                rows[row] = path_pair(&path);
        }
        check_change(&plain, CHANGE_INSERT, rows, count, &seed);
        check_change(&plain, CHANGE_REPLACE, rows + count / 2, 2 * count, &seed);
        check_change(&plain, CHANGE_DELETE, rows + 3 * count, count, &seed);
        tree_release(&plain);
        free(rows);
    }
}

/* The rows come after more than a chunk of pairs, which the round leaves where they are. */
TEST(the_pairs_before_the_first_row_stay)
{
    static const enum rules_id names[] = {RULES_LEFT_FIRST, RULES_ELMASRI, RULES_CLRS};
    const size_t old = CHUNK_PAIRS + 9000;
    struct pair *rows = make_rows(old + 3000, ORDER_RISING, 1);
    for (uint64_t trial = 0; trial < COUNT_OF(names); trial++) {
        uint64_t seed = trial;
        struct tree plain = start_index(shape_to_try(6, names[trial]), rows, old);
        check_change(&plain, CHANGE_INSERT, rows + old - 1000, 4000, &seed);
        tree_release(&plain);
    }
    free(rows);
}

/* Likewise for the pairs after rows that go before the first pair, and then near it. */
TEST(the_pairs_after_the_last_row_stay)
{
    static const enum rules_id names[] = {RULES_LEFT_FIRST, RULES_ELMASRI, RULES_CLRS};
    const size_t old = CHUNK_PAIRS + 9000;
    struct pair *rows = make_rows(old + 3000, ORDER_FALLING, 1);
    for (uint64_t trial = 0; trial < COUNT_OF(names); trial++) {
        uint64_t seed = trial;
        struct tree plain = start_index(shape_to_try(6, names[trial]), rows, old);
        check_change(&plain, CHANGE_INSERT, rows + old - 1000, 4000, &seed);
        for (size_t row = old - 20000; row < old - 19000; row++)
            rows[row].key++;
        check_change(&plain, CHANGE_INSERT, rows + old - 20000, 1000, &seed);
        tree_release(&plain);
    }
    free(rows);
}

/* Rows that come one by one, as from many small files, share the blocks of the sweep. */
TEST(single_rows_do_not_end_a_round_early)
{
    struct outline outline = {.shape = {64, RULES_DEFAULT}, .keeps_separators = true};
    struct insertion insertion = {.outline = &outline};
    int64_t held = 0;
    for (; !insertion.is_full; held++)
        assert_int_equal(insertion_hold(&insertion, &(struct pair){held / 2, held}, 1), 1);
    assert_int_equal(held, SWEEP_BLOCK_ROWS);
    const struct effect effect = insertion_play(&insertion);
    assert_int_equal(effect.misses, SWEEP_BLOCK_ROWS / 2);
    assert_int_equal(effect.first_missed_row, 1);
    insertion_release(&insertion);
    outline_release(&outline);
}

/* All of these rows go to the first piece, which ends a round long before the sweep is full. */
TEST(a_crowded_piece_ends_its_round_early)
{
    const size_t count = 600000;
    struct pair *rows = make_rows(count, ORDER_FALLING, 1);
    struct outline outline = {.shape = {64, RULES_DEFAULT}, .keeps_separators = true};
    struct insertion insertion = {.outline = &outline};
    size_t held = 0;
    for (size_t done = 0; done < count / 3;) {
        done += insertion_hold(&insertion, rows + done, count / 3 - done);
        insertion_play(&insertion);
    }
    while (!insertion.is_full && held < count / 2)
        held += insertion_hold(&insertion, rows + count / 3 + held, SWEEP_BLOCK_ROWS);
    assert_int_equal(held, 4 * SWEEP_BLOCK_ROWS);
    insertion_release(&insertion);
    outline_release(&outline);
    free(rows);
}

/* An empty index has room for one block of rows, so the last two of this batch get a new round. */
TEST(a_duplicate_keeps_its_line_when_its_batch_is_divided)
{
    const size_t count = SWEEP_BLOCK_ROWS + 2;
    const struct row_batch batch = {.rows = make_rows(count, ORDER_SHUFFLED, 1),
                                    .count = count,
                                    .marks = &(struct line_mark){0, 10},
                                    .mark_count = 1};
    struct index_file index;
    struct change change;
    struct error error;
    batch.rows[count - 1].key = batch.rows[0].key;
    write_text("index", "5\n");
    assert_succeeds(index_open(&index, "index", &error) &&
                        change_open(&change, &index, CHANGE_INSERT, 0, &error) &&
                        change_expect(&change, &batch, &error) &&
                        change_apply(&change, &batch, &error),
                    error);
    change_flush(&change);
    assert_int_equal(change.effect.misses, 1);
    assert_int_equal(change.first_miss.line, 10 + count - 1);
    change_close(&change);
    file_close(&index.file);
    free(batch.rows);
}

TEST(rows_that_are_all_there_change_nothing)
{
    uint64_t seed = 1;
    struct pair *rows = make_rows(20000, ORDER_SHUFFLED, 1);
    struct tree plain = start_index((struct shape){4, rules_table[RULES_CLRS]}, rows, 20000);
    check_change(&plain, CHANGE_INSERT, rows, 20000, &seed);
    check_change(&plain, CHANGE_REPLACE, rows, 20000, &seed);
    rows[12345].value++;
    check_change(&plain, CHANGE_REPLACE, rows, 20000, &seed);
    tree_release(&plain);
    free(rows);
}

TEST(descents_together_give_the_plain_paths)
{
    for (uint64_t trial = 0; trial < 200; trial++) {
        uint64_t seed = trial;
        const size_t count = 2 * (size_t)DESCENTS_TOGETHER + (size_t)random_below(&seed, 3000);
        struct pair *rows = draw_rows(count, &seed);
        struct tree tree = build_tree(draw_shape(10, &seed), rows, trial == 0 ? 0 : count / 2);
        struct path paths[DESCENTS_TOGETHER];
        rows_shuffle(rows, count, seed);
        descend_together(&tree, rows, 1 + trial % DESCENTS_TOGETHER, paths);
        for (size_t i = 0; i <= trial % DESCENTS_TOGETHER; i++) {
            struct path plain;
            tree_descend(&tree, rows[i].key, &plain);
            assert_int_equal(paths[i].found, plain.found);
            assert_int_equal(paths[i].length, plain.length);
            assert_memory_equal(paths[i].nodes, plain.nodes, plain.length * sizeof *plain.nodes);
            assert_memory_equal(paths[i].ranks, plain.ranks, plain.length * sizeof *plain.ranks);
        }
        tree_release(&tree);
        free(rows);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_changes_under_drawn_rules),
        cmocka_unit_test(large_changes_under_drawn_rules),
        cmocka_unit_test(inserts_in_every_order),
        cmocka_unit_test(full_nodes_keep_their_counts_on_both_sides_of_a_byte),
        cmocka_unit_test(stale_separators_stay_in_an_insert_and_go_in_a_delete),
        cmocka_unit_test(the_pairs_before_the_first_row_stay),
        cmocka_unit_test(the_pairs_after_the_last_row_stay),
        cmocka_unit_test(single_rows_do_not_end_a_round_early),
        cmocka_unit_test(a_crowded_piece_ends_its_round_early),
        cmocka_unit_test(a_duplicate_keeps_its_line_when_its_batch_is_divided),
        cmocka_unit_test(rows_that_are_all_there_change_nothing),
        cmocka_unit_test(descents_together_give_the_plain_paths),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
