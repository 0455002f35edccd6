/* The decoder, over every code point. */
#include "unit.h"

#include <string.h>

#include "bptree/base/unicode.h"

static size_t put_unit(char *bytes, uint32_t unit, enum encoding encoding)
{
    const size_t high = encoding == ENCODING_UTF16_LITTLE ? 1 : 0;
    bytes[high] = (char)(unit >> 8);
    bytes[1 - high] = (char)(unit & 0xFF);
    return 2;
}

static void check_code_point(uint32_t code, enum encoding encoding)
{
    char bytes[4];
    char text[6];
    size_t count = 0;
    if (code > 0xFFFF)
        count += put_unit(bytes, 0xD800 + (code - 0x10000) / 1024, encoding);
    count += put_unit(bytes + count, code > 0xFFFF ? 0xDC00 + code % 1024 : code, encoding);
    const char *end = text + utf16_to_utf8(encoding, bytes, count, text);
    const char *at = text;
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    assert_int_equal(utf8_take(&at, end), is_surrogate ? NOT_UTF8 : code);
    assert_ptr_equal(at, is_surrogate ? text + 1 : end);
}

TEST(every_code_point_comes_back_from_utf16)
{
    for (uint32_t code = 0; code < NOT_UTF8; code++) {
        check_code_point(code, ENCODING_UTF16_LITTLE);
        check_code_point(code, ENCODING_UTF16_BIG);
    }
}

TEST(malformed_utf8_is_not_valid)
{
    static const char *const texts[] = {
        "\x80",     "\xC0\xAF", "\xE0\x9F\xBF",     "\xF0\x8F\xBF\xBF",
        "\xEA\xB9", "\xC3z",    "\xF4\x90\x80\x80", "\xF8\x90\x80\x80",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_false(utf8_is_valid(texts[i], strlen(texts[i])));
    assert_true(utf8_is_valid("aé김😀", strlen("aé김😀")));
    assert_false(utf8_is_valid("김", 2));
}

TEST(widths)
{
    assert_int_equal(text_columns("Ștefan"), 6);
    assert_int_equal(text_columns("e\u0301"), 1);
    assert_int_equal(text_columns("김철수"), 6);
    assert_int_equal(text_columns("王𠮷"), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_code_point_comes_back_from_utf16),
        cmocka_unit_test(malformed_utf8_is_not_valid),
        cmocka_unit_test(widths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
