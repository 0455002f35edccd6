/* Rows that are held back keep their files and lines. Each trial has its own number as the seed. */
#include "unit.h"

#include "bptree/index/held_lines.h"

enum {
    MOST_ROWS = 700
};

/* Most rows follow on. The other gaps have any number of bits, or lie next to a power of 128. */
static uint64_t draw_gap(uint64_t *seed)
{
    switch (random_below(seed, 8)) {
    case 0:
        return 1;
    case 1:
        return random_below(seed, UINT64_C(2) << random_below(seed, 50));
    case 2:
        return (UINT64_C(128) << 7 * random_below(seed, 3)) - random_below(seed, 2);
    default:
        return 0;
    }
}

/* Fills the batch, and notes where each row stands. A batch may start a file, even the same one. */
static void draw_batch(struct row_batch *batch, size_t rows, struct location *next,
                       struct location *places, uint64_t *seed)
{
    static const char *const files[] = {"one", "two"};
    const bool has_gaps = random_below(seed, 3) > 0;
    if (random_below(seed, 2) == 0)
        *next = (struct location){files[random_below(seed, COUNT_OF(files))], 1};
    row_batch_reset(batch, rows);
    batch->file = next->file;
    for (size_t row = 0; row < rows; row++, next->line++) {
        next->line += has_gaps ? draw_gap(seed) : 0;
        places[row] = *next;
        row_batch_commit(batch, 1, next->line);
    }
}

TEST(every_row_has_its_own_file_and_line)
{
    struct held_lines lines = {0};
    struct row_batch batch = {0};
    struct location next = {"first", 1};
    for (uint64_t trial = 0; trial < 100; trial++) {
        uint64_t seed = trial;
        struct location places[MOST_ROWS];
        for (size_t held = 0; held < MOST_ROWS; held += batch.count) {
            const size_t rows = 1 + (size_t)random_below(&seed, MOST_ROWS - held);
            const size_t cut = (size_t)random_below(&seed, rows + 1);
            draw_batch(&batch, rows, &next, places + held, &seed);
            held_lines_add(&lines, &batch, 0, cut);
            held_lines_add(&lines, &batch, cut, rows - cut);
        }
        for (size_t row = 0; row < MOST_ROWS; row++) {
            const struct location where = line_of_held_row(&lines, row);
            assert_ptr_equal(where.file, places[row].file);
            assert_true(where.line == places[row].line);
        }
        held_lines_clear(&lines);
        assert_true(held_lines_are_empty(&lines));
    }
    held_lines_release(&lines);
    row_batch_release(&batch);
}

TEST(a_row_after_a_blank_line_takes_two_bytes)
{
    struct held_lines lines = {0};
    struct row_batch batch = {.file = "rows"};
    row_batch_reset(&batch, MOST_ROWS);
    for (uint64_t row = 0; row < MOST_ROWS; row++)
        row_batch_commit(&batch, 1, 1 + 2 * row);
    held_lines_add(&lines, &batch, 0, MOST_ROWS);
    assert_int_equal(lines.runs.length, 2 * (1 + MOST_ROWS));
    held_lines_release(&lines);
    row_batch_release(&batch);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_has_its_own_file_and_line),
        cmocka_unit_test(a_row_after_a_blank_line_takes_two_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
