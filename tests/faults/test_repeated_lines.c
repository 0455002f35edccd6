/*
 * A line that stands twice is sound in itself, and shows only as text left over after a subtree.
 * Whichever line it is, every command that reads all of an index must refuse it, in place too.
 */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "rigged.h"

enum {
    PAIRS = 40,
    MANY_ROWS = 400 /* too many to be applied in place */
};

/* A row that comes before many others is applied in place, and the rest is then read in parts. */
static const char *const commands[] = {
    "-r index min max",
    "-r index min max --reverse",
    "-r index min max --count",
    "-i index new_row",
    "-i index old_row",
    "-i index new_rows",
    "-i index old_row new_rows",
    "-d index old_row",
    "-d index new_row",
    "-d index all_rows",
    "-d index old_row all_rows",
    "--check index",
    "--stats index",
};

static void write_rows(const char *name, const struct pair *rows, size_t count)
{
    struct buffer text = {0};
    for (size_t row = 0; row < count; row++)
        buffer_format(&text, "%" PRId64 ",%" PRId64 "\n", rows[row].key, rows[row].value);
    write_file(name, text.bytes, text.length);
    buffer_release(&text);
}

static void assert_refuses(const char *command, const struct buffer *damaged)
{
    const struct outcome *run = run_rigged(command, NO_FAULT);
    if (run->status != EXIT_FAILED)
        fail_msg("%s accepted:\n%.*s", command, (int)damaged->length, damaged->bytes);
    assert_contains(run->err.bytes, "bptree: index:");
}

/* A range that ends in the repeated leaf reads a part of the file that ends with the second copy.
 */
static void assert_range_refuses(const char *leaf_line, const struct buffer *damaged)
{
    char command[64];
    const char *first_key = strchr(leaf_line + strlen("1 "), ' ') + 1;
    snprintf(command, sizeof command, "-r index min %.*s", (int)strcspn(first_key, ","), first_key);
    assert_refuses(command, damaged);
}

static void assert_all_refuse(const char *line, const struct buffer *damaged)
{
    write_file("index", damaged->bytes, damaged->length);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_refuses(commands[i], damaged);
    if (line[0] == '1')
        assert_range_refuses(line, damaged);
    struct buffer left = read_file("index");
    assert_true(same_bytes(&left, damaged));
    buffer_release(&left);
}

static void repeat_each_line(const struct buffer *sound)
{
    const char *end = sound->bytes + sound->length;
    const char *line = strchr(sound->bytes, '\n') + 1;
    while (line < end) {
        const char *next = strchr(line, '\n') + 1;
        struct buffer damaged = {0};
        buffer_add(&damaged, sound->bytes, (size_t)(next - sound->bytes));
        buffer_add(&damaged, line, (size_t)(end - line));
        assert_all_refuse(line, &damaged);
        buffer_release(&damaged);
        line = next;
    }
}

TEST(a_repeated_line_is_refused_by_every_way_to_the_data)
{
    struct pair *rows = make_rows(MANY_ROWS, ORDER_SHUFFLED, 1);
    write_rows("old_row", rows, 1);
    write_rows("new_row", rows + PAIRS, 1);
    write_rows("new_rows", rows + PAIRS, MANY_ROWS - PAIRS);
    write_rows("all_rows", rows, MANY_ROWS);
    for (size_t rules = 0; rules < RULES_COUNT; rules += sweep_step()) {
        struct tree tree = build_tree(shape_to_try(4 + (uint32_t)rules % 3, rules), rows, PAIRS);
        save_tree(&tree, "sound");
        tree_release(&tree);
        struct buffer sound = read_file("sound");
        set_setting("BPTREE_IN_PLACE_ABOVE", "0");
        repeat_each_line(&sound);
        set_setting("BPTREE_IN_PLACE_ABOVE", "");
        repeat_each_line(&sound);
        buffer_release(&sound);
    }
    free(rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_repeated_line_is_refused_by_every_way_to_the_data),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
