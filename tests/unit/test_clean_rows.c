/* The fast path for rows takes the usual lines, and stops before any other. */
#include "unit.h"

#include <inttypes.h>

#include "bptree/base/decimal.h"
#include "bptree/csv/clean_rows.h"

enum {
    LINES = 2 * DECIMAL_MAX_DIGITS + 2
};

/* K stands for the key, and V for the value. */
static const struct usual_line {
    const char *pattern;
    struct clean_form form;
} usual_lines[] = {
    {"K\n", {1, 0, 1, ','}},     {"\"K\"\r\n", {1, 0, 1, ','}},
    {"K,V\n", {2, 0, 1, ','}},   {"K, V\r\n", {2, 0, 1, ','}},
    {"K\tV\r", {2, 0, 1, '\t'}}, {"\"K\";\"V\"\r\n", {2, 0, 1, ';'}},
    {"V,K\n", {2, 1, 0, ','}},   {"\"7\",K,-7,\"V\"\n", {4, 1, 3, ','}},
};

/* Each length with both signs, and then the limits. */
static int64_t number_for(size_t line)
{
    if (line >= 2 * (size_t)DECIMAL_MAX_DIGITS)
        return line % 2 == 0 ? INT64_MAX : INT64_MIN;
    int64_t number = INT64_C(1234567890123456789);
    for (size_t dropped = 0; dropped < line / 2; dropped++)
        number /= 10;
    return line % 2 == 0 ? number : -number;
}

static void add_line(struct buffer *text, const char *pattern, size_t line)
{
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == 'K' || *at == 'V')
            buffer_format(text, "%" PRId64, number_for(*at == 'K' ? line : LINES - 1 - line));
        else
            buffer_add(text, at, 1);
    }
}

/* Writes `count` usual lines and then `last`, and expects just the usual ones to be taken. */
static void check_lines(const struct usual_line *usual, size_t count, const char *last, size_t most)
{
    static const char padding[DECIMAL_PADDING] = {0};
    struct buffer file = {0};
    buffer_add(&file, padding, sizeof padding);
    for (size_t line = 0; line < count; line++)
        add_line(&file, usual->pattern, line);
    const size_t usual_end = file.length;
    add_line(&file, last, 0);
    buffer_add(&file, padding, sizeof padding);

    struct pair rows[LINES + 1];
    struct span text = {file.bytes + sizeof padding, file.bytes + file.length - sizeof padding};
    assert_int_equal(clean_rows_read(&text, usual->form, rows, most), count);
    assert_ptr_equal(text.begin, file.bytes + usual_end);
    for (size_t line = 0; line < count; line++) {
        assert_int_equal(rows[line].key, number_for(line));
        if (usual->form.width > 1)
            assert_int_equal(rows[line].value, number_for(LINES - 1 - line));
    }
    buffer_release(&file);
}

TEST(no_more_lines_are_taken_than_there_is_room_for)
{
    for (size_t i = 0; i < COUNT_OF(usual_lines); i++) {
        for (size_t count = 0; count <= LINES; count++)
            check_lines(&usual_lines[i], count, usual_lines[i].pattern, count);
    }
}

TEST(any_other_line_is_left)
{
    static const char *const others[] = {
        "1",
        "1,2",
        "1\t2\r",
        "1,\n",
        ",2\n",
        "1,2,\n",
        "1.5,2\n",
        "1,2x\n",
        "1,  2\n",
        "\"1;\"2\"\r\n",
        "\"1\n",
        "-\n",
        "1,2,3\n",
        "# 1,2\n",
        "9223372036854775808\n",
        "1,-9223372036854775809\n",
    };
    for (size_t i = 0; i < COUNT_OF(usual_lines); i++) {
        for (size_t count = 0; count <= LINES; count++) {
            for (size_t other = 0; other < COUNT_OF(others); other++)
                check_lines(&usual_lines[i], count, others[other], LINES + 1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_more_lines_are_taken_than_there_is_room_for),
        cmocka_unit_test(any_other_line_is_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
