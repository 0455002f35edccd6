/* Whichever allocation fails, a page is printed whole or not at all, and nothing leaks. */
#include "unit.h"

#include "rigged.h"

static const struct outcome *run_on_small_index(const char *command, uint32_t failing_allocation)
{
    write_text("index", "3\n0 1 5,50 \n1 1 2,20 \n1 2 5,50 9,90 \n");
    return run_rigged(command, (struct fault){.call = CALL_ALLOCATE, .nth = failing_allocation});
}

static void check_each_allocation(const char *command)
{
    struct buffer page = {0};
    const struct outcome *outcome = run_on_small_index(command, 0);
    const uint64_t allocations = calls_to_fail(outcome, CALL_ALLOCATE);
    assert_int_equal(outcome->status, EXIT_DONE);
    buffer_add(&page, outcome->out.bytes, outcome->out.length);

    for (uint32_t nth = 1; nth <= allocations; nth++) {
        outcome = run_on_small_index(command, nth);
        assert_int_equal(outcome->status, EXIT_FAILED);
        /* The page is printed before the save, which allocates too. */
        if (outcome->out.length > 0)
            assert_true(same_bytes(&outcome->out, &page));
    }
    buffer_release(&page);
}

TEST(no_half_page)
{
    write_text("rows", "1,10\n5,55\n7,70\n3,30\n");
    check_each_allocation("-i index rows --on-duplicate replace --trace --format html");
    check_each_allocation("-d index rows --trace --format html");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_half_page)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
