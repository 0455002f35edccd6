/*
 * Seeded files whose titles and comments speak of keys and values. Prose must move no column, and
 * gets a file refused only if it has `value` before `key`, or if the header has just one name.
 * TEST_TRIALS sets how many hundreds of files there are.
 */
#include "ordinary_files.h"

#include <stdlib.h>

enum {
    USUAL_TRIALS = 60,
    FILES_IN_TRIAL = 100
};

static void check_file(uint64_t seed)
{
    static struct outcome outcome;
    struct ordinary_file file = draw_ordinary_file(seed);
    write_file("rows", file.text.bytes, file.text.length);
    read_rows(&outcome, file.kind, (struct row_options){0}, true, MOST_ORDINARY_ROWS);
    const bool is_right = outcome.read && outcome.count == file.count &&
                          memcmp(outcome.rows, file.rows, file.count * sizeof *file.rows) == 0;
    const bool asks_order =
        !outcome.read && strstr(outcome.error.text, "may give the order") != NULL;
    if (!is_right && !(asks_order && (file.may_give_order || file.form == HEADER_ONE_NAME))) {
        print_error("seed %" PRIu64 ":\n%s\n", seed, file.text.bytes);
        fail_test(__FILE__, __LINE__, outcome.read ? "wrong rows" : outcome.error.text);
    }
    buffer_release(&file.text);
}

TEST(an_ordinary_file_is_read_as_it_was_meant)
{
    const char *setting = os_setting("TEST_TRIALS");
    const uint64_t trials = setting != NULL ? strtoull(setting, NULL, 10) : USUAL_TRIALS;
    for (uint64_t seed = 0; seed < trials * FILES_IN_TRIAL; seed += sweep_step())
        check_file(seed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ordinary_file_is_read_as_it_was_meant),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
