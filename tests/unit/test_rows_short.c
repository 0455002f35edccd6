/* The short paths take the usual lines, and stop at any that is nearly one. */
#include "rows_outcome.h"

#include "bptree/csv/row_reader.h"

enum {
    USUAL_LINES = 40
};

static const struct usual_line {
    const char *line;
    const char *odd_one;
} usual_lines[] = {
    {"12,-34\n", "12,34\n"},
    {"12,34\r", "12,34\r\n"},
    {"12\r", "12\r\n"},
    {"12, 34\n", "12,134\n"},
    {"\"12\",\"34\"\r\n", "\"12\",34\r\n"},
    {"\"12\"\n", "12\"\n"},
    {"12345678\t1\n", "123456789\t1\n"},
};

static void write_usual_lines(const struct usual_line *usual, size_t odd_place)
{
    struct buffer text = {0};
    for (size_t place = 0; place < USUAL_LINES; place++)
        buffer_add_text(&text, place == odd_place ? usual->odd_one : usual->line);
    write_file("rows", text.bytes, text.length);
    buffer_release(&text);
}

TEST(the_short_paths_notice_one_odd_line_anywhere)
{
    for (size_t i = 0; i < COUNT_OF(usual_lines); i++) {
        for (size_t place = 1; place < USUAL_LINES; place++) {
            write_usual_lines(&usual_lines[i], place);
            assert_true(compare_paths(ROW_KEY, MOST_ROWS) >= USUAL_LINES - 1);
            compare_paths(ROW_PAIR, MOST_ROWS);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_short_paths_notice_one_odd_line_anywhere),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
