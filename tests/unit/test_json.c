/* JSON's strings, and a test in Gradescope's form. */
#include "unit.h"

#include "bptree/base/buffer.h"
#include "bptree/base/json.h"

static void assert_holds(struct buffer *json, const char *expected)
{
    buffer_add(json, "", 1);
    assert_string_equal(json->bytes, expected);
    buffer_release(json);
}

TEST(any_bytes_give_a_valid_string)
{
    static const char text[] = "a\"\\\n\t\0\x1F \xFF\xEA\xB0\x80\n";
    struct buffer json = {0};
    json_add_string(&json, (struct span){text, text + sizeof text - 1});
    assert_holds(&json, "\"a\\\"\\\\\\n\\u0009\\u0000\\u001f \\ufffd\xEA\xB0\x80\"");
}

TEST(only_a_test_with_a_mark_is_hidden_and_has_extra_data)
{
    struct buffer json = {0};
    json_add_test(&json, &(struct graded_test){span_of("a"), true, span_of(""), NULL});
    assert_holds(&json, "{\"name\": \"a\", \"score\": 1, \"max_score\": 1, \"output\": \"\"}");
    json_add_test(&json, &(struct graded_test){span_of("a"), false, span_of("b"), "wrong"});
    assert_holds(&json, "{\"name\": \"a\", \"score\": 0, \"max_score\": 1, "
                        "\"visibility\": \"after_published\", \"output\": \"b\", "
                        "\"extra_data\": {\"mark\": \"wrong\"}}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_bytes_give_a_valid_string),
        cmocka_unit_test(only_a_test_with_a_mark_is_hidden_and_has_extra_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
