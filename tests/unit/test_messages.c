/* What goes to standard error: outside text, and the progress bar. */
#include "unit.h"

#include <string.h>

#include "bptree/cli/messages.h"

TEST(what_a_terminal_would_obey_or_hide_is_escaped)
{
    static const char *const cases[][2] = {
        {"\033[2J\n\177", "\\x1B[2J\\x0A\\x7F"},
        {"\xC2\x9B", "\\xC2\\x9B"},
        {"\xC0\xAF", "\\xC0\\xAF"},
        {"\xE0\x9F\xBF", "\\xE0\\x9F\\xBF"},
        {"\xF0\x8F\xBF\xBF", "\\xF0\\x8F\\xBF\\xBF"},
        {"\xED\xA0\x80", "\\xED\\xA0\\x80"},
        {"\xF4\x90\x80\x80", "\\xF4\\x90\\x80\\x80"},
        {"\xE2\x80\xAE\xE2\x80\xAC", "\\xE2\\x80\\xAE\\xE2\\x80\\xAC"},
        {"\xE2\x81\xA6\xE2\x81\xA9", "\\xE2\\x81\\xA6\\xE2\\x81\\xA9"},
        {"\xE2\x80\x8F", "\\xE2\\x80\\x8F"},
        {"\xEA\xB0", "\\xEA\\xB0"},
        {"\xEA\xB0z", "\\xEA\\xB0z"},
        {"C:\\색인 é 🌳", "C:\\색인 é 🌳"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(escape_name(cases[i][0]).text, cases[i][1]);
        assert_contains(quote_text(cases[i][0]).text, cases[i][1]);
    }
}

TEST(long_text_is_cut_short)
{
    static char text[2 * ESCAPED_BYTES];
    memset(text, 'x', QUOTE_SHOWN_BYTES);
    assert_int_equal(strlen(quote_text(text).text), QUOTE_SHOWN_BYTES + strlen("''"));
    memset(text, 'x', OS_PATH_BYTES);
    assert_string_equal(quote_text(text).text + QUOTE_SHOWN_BYTES, "x...'");
    assert_string_equal(escape_name(text).text, text);
    memset(text, '\n', sizeof text - 1);
    assert_contains(quote_text(text).text, "\\x0A...'");
    assert_contains(escape_name(text).text, "\\x0A...");
}

static void assert_bar(size_t columns, uint64_t done, uint64_t total, const char *expected)
{
    char line[PROGRESS_BYTES];
    messages_format_progress(line, columns, "inserting", done, total);
    assert_string_equal(line, expected);
}

TEST(the_progress_bar_fits_the_terminal)
{
    assert_bar(500, 1, 4, "bptree: inserting [######                  ]  25%");
    assert_bar(30, 1, 2, "bptree: inserting [##  ]  50%");
    assert_bar(30, 3, 2, "bptree: inserting [####] 100%");
    assert_bar(29, 1, 2, "bptree: inserting  50%");
    assert_bar(30, 12345678901, 0, "bptree: inserting, 12345 MB");
    assert_bar(12, 1, 2, "bptree: ins");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_a_terminal_would_obey_or_hide_is_escaped),
        cmocka_unit_test(long_text_is_cut_short),
        cmocka_unit_test(the_progress_bar_fits_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
