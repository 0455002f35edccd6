/* The row reader's options, and its limits. */
#include "rows_outcome.h"

static struct row_options choosing(const char *columns)
{
    struct row_options options = {0};
    assert_true(column_choice_parse(columns, &options.columns));
    return options;
}

TEST(chosen_columns)
{
    write_text("rows", "key,Id,value,Size\n1,2,3,4\n5,6,7,8\n");
    assert_outcome(ROW_PAIR, choosing("4,2"), "4,2 8,6 ");
    assert_outcome(ROW_PAIR, choosing("1,2"), "1,2 5,6 ");
    assert_outcome(ROW_PAIR, choosing("id,size"), "2,4 6,8 ");
    assert_outcome(ROW_PAIR, choosing("size,1"), "4,1 8,5 ");
    assert_outcome(ROW_KEY, choosing("ID"), "2 6 ");
    assert_outcome(ROW_PAIR, choosing("1,5"), "2: the value is missing");
    assert_outcome(ROW_PAIR, choosing("id,weight"), "2: no header above this row names");
    write_text("rows", "# a,b\nb,a\n1,2\n");
    assert_outcome(ROW_PAIR, choosing("a,b"), "2,1 ");
    write_text("rows", "7,8\n1,2\n7,8\n3,4\n5,6\n7,8\n");
    assert_outcome(ROW_PAIR, choosing("\"8\",\"7\""), "2,1 4,3 6,5 ");
}

TEST(widths_under_chosen_positions)
{
    write_text("rows", "1,2,a\n3,4,\n7,8\n");
    assert_outcome(ROW_PAIR, choosing("1,2"), "1,2 3,4 7,8 ");
    write_text("rows", "1,2,5\n2,1,000,5\n");
    assert_outcome(ROW_PAIR, choosing("1,2"), "2: '2,1,000,5' has 4 fields, more than the 3");
    write_text("rows", "1,2,\n3,4,a\n");
    assert_outcome(ROW_PAIR, choosing("1,2"), "1,2 3,4 ");
    write_text("rows", "1\n3,4\n");
    assert_outcome(ROW_PAIR, choosing("1,1"), "2: '3,4' has 2 fields");
    write_text("rows", "id,n\n1,290,832\n");
    assert_outcome(ROW_PAIR, choosing("1,2"), "2: '1,290,832' has 3 fields");
    write_text("rows", "1,2,3\n5,6\n");
    assert_outcome(ROW_KEY, choosing("1"), "1 5 ");
    assert_outcome(ROW_KEY, choosing("2"), "2: '5,6' has 2 fields, fewer than the 3");
    assert_outcome(ROW_PAIR, choosing("2,1"), "2,1 6,5 ");
    write_text("rows", "2024 stock report\n1\n");
    assert_outcome(ROW_KEY, choosing("1"), "2: '1' has 1 field");
}

TEST(what_skipping_bad_rows_does_not_pass)
{
    struct row_options skipping = choosing("1,2");
    skipping.skip_bad_rows = true;
    write_text("rows", "key,value\n1,2\nvalue,key\n4,3\n");
    assert_outcome(ROW_PAIR, skipping, "3: 'value,key' is a header");
    write_text("rows", "1 2\nno value\n3 4\nn key\n");
    assert_outcome(ROW_PAIR, skipping, "4: 'n key' is a header");
    write_file("rows", BYTES("1,2\n3\0,\0"
                             "4\0\n\0"));
    assert_outcome(ROW_PAIR, skipping, "2: '3\\x00,\\x004\\x00' is not CSV text");
}

TEST(skipped_lines_and_rows)
{
    write_text("rows", "Report;2024\n\"open\nvalue,key\n1,2\nx,3\n4,5\n");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_lines = 2}, "5: the value 'x'");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_lines = 5}, "4,5 ");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_lines = 99}, "");
    write_text("rows", "Report,2024\nvalue,key\n1,2\nx,3\n4,5\n");
    assert_outcome(ROW_PAIR, (struct row_options){.skip_bad_rows = true}, "2,1 5,4 ");
}

/* Shifts a few rows, a byte at a time, over the place where one block of the file ends. */
TEST(no_row_or_line_is_lost_between_blocks)
{
    for (int padding = (128 << 10) - 70; padding < 128 << 10; padding++) {
        struct buffer text = {0};
        buffer_format(&text, "key,value,note\n1,1,\n#%*s\n22,22,\r\n3,3,\"a\r\nb\"\r\n44,44,\r",
                      padding, "");
        write_file("rows", text.bytes, text.length);
        assert_outcome(ROW_PAIR, (struct row_options){0}, "1,1 22,22 3,3 44,44 ");
        buffer_add_text(&text, "\nx");
        write_file("rows", text.bytes, text.length);
        assert_outcome(ROW_PAIR, (struct row_options){0}, "8: the key 'x'");
        buffer_release(&text);
    }
}

TEST(a_header_outlasts_the_end_of_a_block)
{
    struct buffer text = {0};
    buffer_format(&text, "#%*s\nStock, all\nid;n\n1;5\n", (128 << 10) - 16, "");
    write_file("rows", text.bytes, text.length);
    assert_outcome(ROW_PAIR, (struct row_options){0}, "1,5 ");
    buffer_release(&text);
}

TEST(a_line_may_have_one_mebibyte)
{
    for (int extra = 0; extra < 2; extra++) {
        struct buffer text = {0};
        buffer_format(&text, "1,1\n%*s\r\n3,3\n", SOURCE_LONGEST_LINE + extra, "2,2");
        write_file("rows", text.bytes, text.length);
        assert_outcome(ROW_PAIR, (struct row_options){0},
                       extra == 0 ? "1,1 2,2 3,3 " : "2: the line");
        buffer_release(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(chosen_columns),
        cmocka_unit_test(widths_under_chosen_positions),
        cmocka_unit_test(what_skipping_bad_rows_does_not_pass),
        cmocka_unit_test(skipped_lines_and_rows),
        cmocka_unit_test(no_row_or_line_is_lost_between_blocks),
        cmocka_unit_test(a_header_outlasts_the_end_of_a_block),
        cmocka_unit_test(a_line_may_have_one_mebibyte),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
