/* Reading a file as text, in blocks and whole. */
#include "unit.h"

#include <string.h>

#include "bptree/base/text_file.h"

static const char text[] = BYTE_ORDER_MARK "a😀김é\n😀";

static const char little[] = "\xFF\xFE\x61\0\x3D\xD8\0\xDE\x40\xAE\xE9\0\n\0\x3D\xD8\0\xDE";
static const char big[] = "\xFE\xFF\0\x61\xD8\x3D\xDE\0\xAE\x40\0\xE9\0\n\xD8\x3D\xDE\0";

static void check_blocks_of(size_t bytes)
{
    struct text_file input;
    struct buffer all = {0};
    struct error error;
    assert_succeeds(text_file_open(&input, "text", &error), error);
    while (!input.is_at_end) {
        char *block = buffer_reserve(&all, text_file_room(bytes));
        size_t length = 0;
        assert_succeeds(text_file_read(&input, bytes, block, &length, &error), error);
        buffer_commit(&all, block + length);
    }
    assert_true(spans_equal(span_in(&all), span_of(text)));
    buffer_release(&all);
    file_close(&input.file);
}

TEST(no_character_is_cut_between_blocks)
{
    for (size_t bytes = 2; bytes <= sizeof little + 1; bytes += 2) {
        write_text("text", text);
        check_blocks_of(bytes);
        write_file("text", little, sizeof little - 1);
        check_blocks_of(bytes);
        write_file("text", big, sizeof big - 1);
        check_blocks_of(bytes);
    }
}

static void assert_refused(const char *why)
{
    struct buffer all = {0};
    struct error error;
    assert_false(text_file_read_all("text", 1, &all, &error));
    assert_contains(error.text, why);
    buffer_release(&all);
}

TEST(a_whole_file_must_be_text_within_the_limit)
{
    struct buffer all = {0};
    struct error error;
    buffer_format(&all, "%*s", (1 << 20) + 1, "");
    write_file("text", all.bytes, all.length);
    assert_refused("too long");
    write_file("text", all.bytes, all.length - 1);
    assert_succeeds(text_file_read_all("text", 1, &all, &error), error);
    assert_int_equal(all.length, (2 << 20) + 1);
    write_file("text", little, sizeof little - 2);
    assert_refused("in the middle of a character");
    write_file("text", little + 2, sizeof little - 3);
    assert_refused("lacks a byte-order mark");
    buffer_release(&all);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_character_is_cut_between_blocks),
        cmocka_unit_test(a_whole_file_must_be_text_within_the_limit),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
