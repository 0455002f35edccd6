/* Wildcards in the names of files. */
#include "unit.h"

#include "bptree/base/file.h"
#include "bptree/base/wildcards.h"

static void assert_expands(const char *pattern, const char *expected)
{
    struct file_names names = {0};
    struct buffer found = {0};
    struct error error;
    if (!wildcards_expand(pattern, &names, &error))
        buffer_format(&found, "%s", error.text);
    for (size_t i = 0; i < names.count; i++)
        buffer_format(&found, "%s%s", i > 0 ? " " : "", names.list[i]);
    assert_string_equal(found.bytes, expected);
    buffer_release(&found);
    file_names_release(&names);
}

TEST(patterns_give_their_matches_in_order)
{
    static const char *const files[] = {"b.csv", "c.csvx", "a.CSV", "abab.csv", ".d.csv",
                                        "y2/k",  "y1/k",   "y1/m",  "y3"};
    make_folder("y1");
    make_folder("y2");
    for (size_t i = 0; i < COUNT_OF(files); i++)
        write_text(files[i], "");
    assert_expands("*.csv", "a.CSV abab.csv b.csv");
    assert_expands("?.csv**", "a.CSV b.csv c.csvx");
    assert_expands("*AB.*", "abab.csv");
    assert_expands(".*", ".d.csv");
    assert_expands("y*/k", "y1/k y2/k");
    assert_expands("y?/m", "y1/m");
    assert_expands("./y*/*", "./y1/k ./y1/m ./y2/k");
    assert_expands("absent", "absent");
    assert_expands("\\\\?\\C:\\rows", "\\\\?\\C:\\rows");
    assert_expands("b.csv?", "no file matches");
    assert_expands("absent/*", "no file matches");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(patterns_give_their_matches_in_order)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
