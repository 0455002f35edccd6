/* The scanner, and the plain decimal_scan that other processors use, against the C library. */
#include "unit.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "bptree/base/decimal_scanner.h"

enum {
    LONGEST_NUMBER = 70, /* more than the scanner looks at in one go */
    TEXT_BYTES = 4096
};

/* Exactly as much room as is promised, for the sanitizers. Digits stand before the text. */
static char *padded(const char *text)
{
    char *room = calloc(strlen(text) + 2 * (size_t)DECIMAL_PADDING, 1);
    assert_non_null(room);
    memset(room, '7', DECIMAL_PADDING);
    memcpy(room + DECIMAL_PADDING, text, strlen(text) + 1);
    return room;
}

static const char *scan_by_library(const char *text, int64_t *number)
{
    char *end = NULL;
    if (!is_digit(text[*text == '-']))
        return NULL;
    errno = 0;
    *number = strtoll(text, &end, 10);
    return errno == 0 ? end : NULL;
}

/* One byte follows each number. Says how many are read before the first that fails. */
static size_t check_numbers(const char *text)
{
    char *room = padded(text);
    struct scanner scanner = scanner_at(room + DECIMAL_PADDING);
    size_t count = 0;
    for (;; count++) {
        int64_t expected = 0;
        int64_t plain = 0;
        int64_t scanned = 0;
        const char *end = scan_by_library(scanner.at, &expected);
        assert_ptr_equal(decimal_scan(scanner.at, &plain), end);
        assert_int_equal(scanner_take_number(&scanner, &scanned), end != NULL);
        if (end == NULL)
            break;
        assert_ptr_equal(scanner.at, end);
        assert_int_equal(plain, expected);
        assert_int_equal(scanned, expected);
        if (*end != '\0')
            scanner_pass(&scanner, 1);
    }
    free(room);
    return count;
}

/* Puts short numbers before it, so that it starts at each place of the scanner's 64 bytes. */
static void check_at_every_place(const char *number, bool fits)
{
    char text[TEXT_BYTES] = "";
    assert_int_equal(check_numbers(number), fits);
    for (size_t place = 2; place <= 66; place++) {
        for (size_t i = 0; i < place; i++)
            text[i] = i > 0 && (place - i) % 2 == 1 ? ',' : '1';
        snprintf(text + place, sizeof text - place, "%s,5", number);
        assert_int_equal(check_numbers(text), place / 2 + (fits ? 2 : 0));
    }
}

static void check_both_signs(const char *digits, bool fits)
{
    char negative[LONGEST_NUMBER + 2];
    snprintf(negative, sizeof negative, "-%s", digits);
    check_at_every_place(digits, fits);
    check_at_every_place(negative, fits);
}

TEST(every_length_is_read_with_both_signs)
{
    for (size_t length = 1; length <= LONGEST_NUMBER; length++) {
        char digits[LONGEST_NUMBER + 1] = "";
        check_both_signs(memset(digits, '9', length), length < DECIMAL_MAX_DIGITS);
        check_both_signs(memset(digits, '0', length), true);
        digits[length - 1] = '7';
        check_both_signs(digits, true);
        for (size_t i = 0; i < length; i++)
            digits[i] = (char)('0' + (i + 1) % 10);
        check_both_signs(digits, length <= DECIMAL_MAX_DIGITS);
    }
}

TEST(the_limits_of_64_bits_are_exact)
{
    check_both_signs("9223372036854775807", true);
    check_both_signs("009223372036854775807", true);
    check_at_every_place("9223372036854775808", false);
    check_at_every_place("-9223372036854775808", true);
    check_at_every_place("-09223372036854775808", true);
    check_both_signs("9223372036854775809", false);
    check_both_signs("09223372036854775809", false);
    check_both_signs("18446744073709551616", false);
    check_both_signs("18446744073709551617", false);
    check_both_signs("184467440737095516160000", false);
}

TEST(what_is_no_number_is_refused)
{
    static const char *const texts[] = {"", "-", "--1", "+1", " 1", "x", "- 1"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        check_at_every_place(texts[i], false);
}

TEST(a_number_ends_at_any_other_byte)
{
    for (int byte = 1; byte < 256; byte++) {
        for (size_t length = 1; length <= DECIMAL_MAX_DIGITS && !is_digit((char)byte); length++) {
            char text[] = "1234567890123456789012";
            text[length] = (char)byte;
            text[length + 2] = '\0';
            assert_int_equal(check_numbers(text), 2);
        }
    }
}

TEST(random_lengths_and_signs_follow_each_other)
{
    enum {
        NUMBERS = TEXT_BYTES / (DECIMAL_MAX_BYTES + 2)
    };
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 500; trial++) {
        char text[TEXT_BYTES];
        char *end = text;
        for (size_t i = 0; i < NUMBERS; i++) {
            const uint64_t shift = 1 + random_below(&seed, 63);
            const int64_t number = (int64_t)(random_next(&seed) >> shift);
            end += snprintf(end, DECIMAL_MAX_BYTES + 2, "%" PRId64 " ",
                            random_below(&seed, 2) == 0 ? number : -number);
        }
        assert_int_equal(check_numbers(text), NUMBERS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_length_is_read_with_both_signs),
        cmocka_unit_test(the_limits_of_64_bits_are_exact),
        cmocka_unit_test(what_is_no_number_is_refused),
        cmocka_unit_test(a_number_ends_at_any_other_byte),
        cmocka_unit_test(random_lengths_and_signs_follow_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
