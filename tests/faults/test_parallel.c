/* Jobs on threads, in orders that the test forces. */
#include "unit.h"

#include <stdatomic.h>

#include "bptree/base/parallel.h"
#include "bptree/base/parallel_write.h"

struct race {
    size_t first_to_fail;
    atomic_size_t started;
    atomic_size_t finished_helpers;
};

static struct race race;
static struct system_calls usual;
static void (*help)(void *argument);

static void help_and_tell(void *argument)
{
    help(argument);
    race.finished_helpers++;
}

static bool start_watched_thread(struct os_thread *thread)
{
    if (help == NULL)
        help = thread->run;
    thread->run = help_and_tell;
    return usual.start_thread(thread);
}

/* Job 0 holds the caller's thread, so 1 and 2 are on helpers, which end once they have failed. */
static bool fail_in_turn(struct job job)
{
    race.started++;
    while (race.started < 3 || (job.number != race.first_to_fail && race.finished_helpers == 0))
        os.sleep_ms(1);
    return job.number == 0 || error_set(job.error, ERROR_INPUT, NOWHERE, "job %zu", job.number);
}

TEST(the_lowest_failed_job_gives_the_error_whichever_fails_first)
{
    usual = os;
    os.start_thread = start_watched_thread;
    parallel_set_limit(3);
    for (size_t first = 1; first <= 2; first++) {
        struct error error;
        race.first_to_fail = first;
        race.started = 0;
        race.finished_helpers = 0;
        assert_false(parallel_run(3, fail_in_turn, NULL, &error));
        assert_string_equal(error.text, "job 1");
    }
    os = usual;
}

static bool fail_at_third(struct job job)
{
    ++*(size_t *)job.context;
    return job.number != 2 || DAMAGE(job.error, "this job fails");
}

TEST(no_job_starts_after_a_failure)
{
    struct error error;
    size_t started = 0;
    parallel_set_limit(1);
    assert_false(parallel_run(10, fail_at_third, &started, &error));
    assert_int_equal(started, 3);
}

static bool make_letter(struct job job, struct buffer *text)
{
    buffer_format(text, "%c", (int)('a' + job.number));
    os.sleep_ms(job.number % 2 == 0 ? 3 : 0);
    return (job.worker < 2 && job.number != 20) || DAMAGE(job.error, "this job fails");
}

static bool collect(struct job job, struct buffer *text)
{
    buffer_format(job.context, "%.*s", (int)text->length, text->bytes);
    return true;
}

TEST(text_comes_in_order_from_the_allowed_workers_up_to_a_failure)
{
    struct buffer all = {0};
    struct error error;
    const struct text_jobs jobs = {
        .count = 26, .context = &all, .make = make_letter, .deliver = collect, .most_workers = 2};
    parallel_set_limit(8);
    assert_false(parallel_write(&jobs, &error));
    assert_string_equal(all.bytes, "abcdefghijklmnopqrstu");
    buffer_release(&all);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lowest_failed_job_gives_the_error_whichever_fails_first),
        cmocka_unit_test(no_job_starts_after_a_failure),
        cmocka_unit_test(text_comes_in_order_from_the_allowed_workers_up_to_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
