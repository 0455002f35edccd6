/* Decimal text against the C library's. */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/base/decimal.h"

static void check_both_ways(int64_t number)
{
    char expected[DECIMAL_MAX_BYTES + 1];
    char text[DECIMAL_MAX_BYTES + DECIMAL_PADDING] = {0};
    int64_t scanned = 0;
    int64_t parsed = 0;
    snprintf(expected, sizeof expected, "%" PRId64, number);
    char *end = decimal_print(text, number);
    *end = '\0';
    assert_string_equal(text, expected);
    assert_ptr_equal(decimal_scan(text, &scanned), end);
    assert_true(decimal_parse(text, &parsed));
    assert_int_equal(scanned, number);
    assert_int_equal(parsed, number);
}

TEST(every_length_prints_and_scans)
{
    uint64_t seed = 1;
    check_both_ways(INT64_MIN);
    check_both_ways(INT64_MAX);
    for (int64_t number = 0; number < 20000; number++)
        check_both_ways(number);
    for (int64_t power = 1; power <= INT64_MAX / 10; power *= 10) {
        check_both_ways(power * 10 - 1);
        check_both_ways(power * 10);
        check_both_ways(-power * 10);
        check_both_ways(1 - power * 10);
    }
    for (uint32_t round = 0; round < 200000; round++) {
        const int64_t number = (int64_t)(random_next(&seed) >> (1 + round % 63));
        check_both_ways(round % 2 == 0 ? number : -number);
    }
}

TEST(what_does_not_fit_is_refused)
{
    static const char texts[][32 + DECIMAL_PADDING] = {
        "9223372036854775808",
        "-9223372036854775809",
        "18446744073709551616",
        "92233720368547758080",
        "",
        "-",
        "--1",
        "x",
    };
    int64_t number = 0;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_null(decimal_scan(texts[i], &number));
        assert_false(decimal_parse(texts[i], &number));
    }
    assert_false(decimal_parse("5 ", &number));
    assert_true(decimal_parse("+00000000000000000000000007", &number));
    assert_int_equal(number, 7);
}

TEST(quoted_text_is_short_and_harmless)
{
    assert_string_equal(quote_text("a\033[2J\t\xC2\x9B\xFF").text,
                        "'a\\x1B[2J\\x09\\xC2\\x9B\\xFF'");
    assert_string_equal(quote_text("cl\xC3\xA9 \xE2\x82").text, "'cl\xC3\xA9 \\xE2\\x82'");
    assert_string_equal(quote_text("0123456789012345678901234567890123456789X").text,
                        "'0123456789012345678901234567890123456789...'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_length_prints_and_scans),
        cmocka_unit_test(what_does_not_fit_is_refused),
        cmocka_unit_test(quoted_text_is_short_and_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
