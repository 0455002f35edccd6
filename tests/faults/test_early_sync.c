/* A large file is synced while it is written. A failure there is told only once, and must count. */
#include "unit.h"

#include <errno.h>
#include <stdatomic.h>

#include "bptree/base/parallel.h"
#include "bptree/base/replace.h"
#include "host.h"

enum {
    BLOCK_BYTES = 1 << 20,
    BLOCKS = 22,
    USUAL_SYNCS = 2 /* at most: the file and its folder */
};

static atomic_uint syncs;
static unsigned failing_sync;

static os_cause counted_sync(os_handle handle)
{
    (void)handle;
    return ++syncs == failing_sync ? EIO : 0;
}

static bool refuse_thread(struct os_thread *thread)
{
    (void)thread;
    return false;
}

static bool write_blocks(struct replacement *replacement, struct error *error)
{
    static const char block[BLOCK_BYTES];
    struct buffer text = {0};
    bool written = replace_begin(replacement, error);
    for (uint32_t i = 0; written && i < BLOCKS; i++) {
        buffer_add(&text, block, sizeof block);
        written = replace_write(replacement, &text, error);
    }
    buffer_release(&text);
    return written;
}

/* Returns the length that the file is left with. */
static size_t replace_file(uint32_t threads, bool threads_start, unsigned failing,
                           struct error *error)
{
    const struct system_calls real = os;
    struct replacement replacement;
    write_text("file", "old");
    parallel_set_limit(threads);
    syncs = 0;
    failing_sync = failing;
    os.sync = counted_sync;
    os.start_thread = threads_start ? real.start_thread : refuse_thread;
    const bool replaced = replace_lock(&replacement, "file", error) &&
                          write_blocks(&replacement, error) && replace_commit(&replacement, error);
    replace_end(&replacement);
    os = real;
    assert_int_equal(replaced, failing == 0);
    struct buffer left = read_file("file");
    const size_t length = left.length;
    buffer_release(&left);
    return length;
}

TEST(an_early_sync_that_fails_keeps_the_old_file)
{
    struct error error;
    assert_int_equal(replace_file(2, true, 1, &error), strlen("old"));
    assert_contains(error.text, "cannot sync");
    assert_int_equal(syncs, 1);
}

TEST(early_syncs_come_only_on_a_second_thread)
{
    struct error error;
    assert_int_equal(replace_file(1, true, 0, &error), BLOCKS * BLOCK_BYTES);
    const unsigned usual = syncs;
    assert_between(usual, 1, USUAL_SYNCS);
    assert_int_equal(replace_file(2, false, 0, &error), BLOCKS * BLOCK_BYTES);
    assert_int_equal(syncs, usual);
    assert_int_equal(replace_file(2, true, 0, &error), BLOCKS * BLOCK_BYTES);
    assert_true(syncs > usual);
}

static os_handle synced_by;

static os_cause noted_sync(os_handle handle)
{
    synced_by = handle;
    return real_sync(handle);
}

TEST(an_early_sync_does_not_take_the_writers_turn)
{
    const struct system_calls real = os;
    struct early_sync sync = {0};
    struct file file = {.name = "new"};
    struct error error;
    assert_int_equal(file_open(file.name, OS_CREATE, &file.handle), 0);
    parallel_set_limit(2);
    synced_by = OS_CLOSED;
    os.sync = noted_sync;
    early_sync_start(&sync, file.handle);
    const os_cause cause = early_sync_finish(&sync);
    os = real;
    assert_int_equal(cause, 0);
    assert_true(synced_by != OS_CLOSED);
    assert_true(synced_by != file.handle || !host_calls_take_turns(file.handle));
    assert_succeeds(file_write(file, "more", 4, &error) && file_finish(&file, &error), error);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_early_sync_that_fails_keeps_the_old_file),
        cmocka_unit_test(early_syncs_come_only_on_a_second_thread),
        cmocka_unit_test(an_early_sync_does_not_take_the_writers_turn),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
