/* Rules may be typed in any case, and are stored in lower case. */
#include <ctype.h>
#include <string.h>

#include "bptree/tree/rules_text.h"
#include "unit.h"

static void check_capital_at(const struct rules_text *lower, size_t at)
{
    struct rules_text typed = *lower;
    typed.text[at] = (char)toupper((unsigned char)typed.text[at]);
    const size_t length = strlen(typed.text);
    struct shape shape = {.degree = 6};
    struct error error;
    assert_succeeds(shape_parse_rules(&shape, typed.text, length, &error), error);
    const struct rules_text spelling = rules_spell(&shape.rules);
    assert_string_equal(spelling.text, lower->text);
    assert_int_equal(shape_parse_stored_rules(&shape, typed.text, length, &error),
                     typed.text[at] == lower->text[at]);
}

static void check_each_capital(struct rules_text lower)
{
    for (size_t at = 0; lower.text[at] != '\0'; at++)
        check_capital_at(&lower, at);
}

TEST(names_have_any_case)
{
    for (size_t id = 0; id < RULES_COUNT; id++)
        check_each_capital(rules_spell(&rules_table[id]));
}

TEST(settings_and_values_have_any_case)
{
    check_each_capital(
        (struct rules_text){"left-first,leaf-split=1,leaf-refill=mr-ml-br-bl,separators=kept,"
                            "equal=left"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_have_any_case),
        cmocka_unit_test(settings_and_values_have_any_case),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
