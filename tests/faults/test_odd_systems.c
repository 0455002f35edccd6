/* Saves on systems that this one is not, each made by putting other calls into the seam. */
#include "unit.h"

#include <string.h>

#include "bptree/base/replace.h"
#include "rigged.h"

static const char before[] = "3\n";
static const char after[] = "3\n1 1 1,10 \n";

static struct system_calls usual;

static struct {
    uint64_t now_ms;
    uint64_t busy_until_ms;
    os_cause cause;
    os_handle index; /* while it is open */
    bool side_file_held;
    os_handle side_file;
} model;

static uint64_t model_clock(void)
{
    return model.now_ms;
}

static void model_sleep(uint32_t milliseconds)
{
    model.now_ms += milliseconds;
}

/* Time passes only in sleeps, and at no cost. */
static int set_up(void **state)
{
    (void)state;
    usual = os;
    os.clock_ms = model_clock;
    os.sleep_ms = model_sleep;
    memset(&model, 0, sizeof model);
    model.now_ms = 1;
    write_text("rows", "1,10\n");
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    os = usual;
    return 0;
}

static const struct outcome *expect(const char *command, struct fault fault,
                                    enum exit_status status, const char *contents,
                                    const char *message)
{
    write_text("index", before);
    const struct outcome *outcome = run_rigged(command, fault);
    struct buffer index = read_file("index");
    assert_contains(outcome->err.bytes, message);
    assert_true(*message != '\0' || outcome->err.length == 0);
    assert_int_equal(outcome->status, status);
    assert_string_equal(index.bytes, contents);
    assert_no_hidden_file();
    buffer_release(&index);
    return outcome;
}

static void insert_works(struct fault fault, const char *note)
{
    expect("-i index rows", fault, EXIT_DONE, after, note);
}

static void insert_fails(struct fault fault, const char *message)
{
    expect("-i index rows", fault, EXIT_FAILED, before, message);
}

static struct fault nth_call(enum call call, uint64_t nth, os_cause cause)
{
    return (struct fault){.call = call, .nth = (uint32_t)nth, .cause = cause};
}

TEST(a_folder_that_cannot_be_synced_is_no_failure_but_a_file_is)
{
    static const os_cause causes[] = {EINVAL, EBADF, ENOTSUP};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        insert_works(nth_call(CALL_SYNC, 2, causes[i]), "");
        insert_fails(nth_call(CALL_SYNC, 1, causes[i]), "cannot sync");
    }
    expect("-i index rows", nth_call(CALL_SYNC, 2, EIO), EXIT_FAILED, after, "change was made");
}

TEST(standard_output_is_closed_and_checked)
{
    const char *search = "-s index 1";
    const char *trace = "-i index rows --trace";
    uint64_t last = expect(search, NO_FAULT, EXIT_DONE, before, "")->calls[CALL_CLOSE];
    expect(search, nth_call(CALL_CLOSE, last, ENOSPC), EXIT_FAILED, before,
           "standard output: cannot finish writing: No space");
    last = expect(trace, NO_FAULT, EXIT_DONE, after, "")->calls[CALL_CLOSE];
    expect(trace, nth_call(CALL_CLOSE, last, EIO), EXIT_FAILED, after, "the change was made");
    last = expect("-i index rows", NO_FAULT, EXIT_DONE, after, "")->calls[CALL_CLOSE];
    insert_works(nth_call(CALL_CLOSE, last, EIO), "");
}

static os_cause refuse_close_of_new_file(os_handle handle)
{
    struct os_facts facts;
    const bool is_new = usual.examine(handle, &facts) == 0 && facts.size == strlen(after);
    const os_cause cause = usual.close(handle);
    return is_new ? model.cause : cause;
}

TEST(a_late_write_error_keeps_the_old_index)
{
    static const os_cause causes[] = {ENOSPC, EBADF};
    os.close = refuse_close_of_new_file;
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        model.cause = causes[i];
        insert_fails(NO_FAULT, "index: cannot finish writing");
    }
}

static os_cause refuse_wait(os_handle handle, bool to_write)
{
    (void)handle;
    return to_write ? ENOSPC : EPERM;
}

TEST(a_pipe_is_waited_for_in_the_right_direction)
{
    os.await_pipe = refuse_wait;
    insert_fails(nth_call(CALL_READ, 1, EAGAIN), "cannot read: Operation not permitted");
    insert_fails(nth_call(CALL_WRITE, 1, EAGAIN), "cannot write: No space");
}

static os_cause unsupported_rename(const char *from, const char *to)
{
    (void)from;
    (void)to;
    return ENOTSUP;
}

static os_cause rename_once_free(const char *from, const char *to)
{
    return model.now_ms < model.busy_until_ms ? model.cause : usual.rename_if_unused(from, to);
}

static void check_retries(void)
{
    static const os_cause causes[] = {OS_HELD, OS_HELD_OR_DENIED};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        model.cause = causes[i];
        model.busy_until_ms = model.now_ms + 3000;
        insert_works(NO_FAULT, "");
        model.busy_until_ms = model.now_ms + 10000;
        insert_fails(NO_FAULT, "program has it open");
    }
    model.cause = EIO;
    model.busy_until_ms = model.now_ms + 1;
    insert_fails(NO_FAULT, "cannot replace it");
}

TEST(either_rename_outwaits_a_scanner_but_not_for_ever)
{
    os.rename_past_readers = rename_once_free;
    os.rename_if_unused = unsupported_rename;
    check_retries();
    os.rename_past_readers = unsupported_rename;
    os.rename_if_unused = rename_once_free;
    check_retries();
}

/* A rival holds the side file until `busy_until_ms`, and then it is denied for a moment. */
static os_cause open_as_windows(const char *path, enum os_purpose purpose, os_handle *handle)
{
    if (purpose == OS_HOLD_SIDE_FILE) {
        assert_string_equal(path, ".index.bptree-lock");
        if (model.now_ms < model.busy_until_ms + 100)
            return model.now_ms < model.busy_until_ms ? model.cause : OS_HELD_OR_DENIED;
        const os_cause cause = usual.open("rows", OS_READ_FILE, handle);
        model.side_file = *handle;
        model.side_file_held = true;
        return cause;
    }
    const os_cause cause = usual.open(path, purpose, handle);
    if (purpose == OS_READ_TO_REPLACE) {
        assert_true(model.side_file_held);
        model.index = *handle;
    }
    return cause;
}

static os_cause close_as_windows(os_handle handle)
{
    model.side_file_held &= handle != model.side_file;
    model.index = handle == model.index ? OS_CLOSED : model.index;
    return usual.close(handle);
}

static os_cause rename_as_windows(const char *from, const char *to)
{
    assert_true(model.side_file_held);
    return model.index != OS_CLOSED ? OS_HELD_OR_DENIED : usual.rename_if_unused(from, to);
}

TEST(writers_can_take_turns_by_a_side_file)
{
    os.locks_files = false;
    os.open = open_as_windows;
    os.close = close_as_windows;
    os.rename_past_readers = rename_as_windows;
    insert_works(NO_FAULT, "");
    model.cause = OS_HELD;
    model.busy_until_ms = model.now_ms + 60000;
    insert_works(NO_FAULT, "waiting for another writer");
    model.cause = OS_HELD_OR_DENIED;
    model.busy_until_ms = model.now_ms + 60000;
    insert_fails(NO_FAULT, "cannot create a file in its folder: Permission denied");
}

static os_cause refuse_link(const char *path, const char *second_path)
{
    (void)path;
    (void)second_path;
    return EPERM;
}

TEST(without_hard_links_the_old_file_is_copied)
{
    static const size_t sizes[] = {1, (64 << 10) - 1, 64 << 10, (64 << 10) + 1, 300000};
    os.link = refuse_link;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        struct buffer old = {0};
        while (old.length < sizes[i])
            buffer_format(&old, "x%zu", old.length);
        old.length = sizes[i];
        write_file("index", old.bytes, old.length);
        assert_int_equal(run_rigged("-c index 3", NO_FAULT)->status, EXIT_DONE);
        struct buffer kept = read_file("index.bptree-old");
        assert_true(same_bytes(&kept, &old));
        assert_no_hidden_file();
        buffer_release(&kept);
        buffer_release(&old);
    }
}

/* As Linux does for another user's link in /tmp: it can be read, but not followed. */
static os_cause refuse_to_follow(const char *path, struct os_facts *facts)
{
    return strcmp(path, "planted") == 0 ? EACCES : usual.examine_path(path, facts);
}

static os_cause read_planted_link(const char *path, char target[OS_PATH_BYTES])
{
    memcpy(target, "index", sizeof "index");
    return strcmp(path, "planted") == 0 ? 0 : EINVAL;
}

TEST(a_link_that_the_system_will_not_follow_is_not_followed)
{
    os.follow = read_planted_link;
    expect("-i planted rows", NO_FAULT, EXIT_DONE, after, "");
    os.examine_path = refuse_to_follow;
    expect("-i planted rows", NO_FAULT, EXIT_FAILED, before, "Permission denied");
}

TEST(a_replacement_can_start_over)
{
    static const char *const drafts[] = {"a longer first draft", after};
    struct replacement replacement;
    struct buffer text = {0};
    struct error error;
    assert_succeeds(replace_lock(&replacement, "index", &error), error);
    for (size_t i = 0; i < COUNT_OF(drafts); i++) {
        buffer_add_text(&text, drafts[i]);
        assert_succeeds(replace_begin(&replacement, &error), error);
        assert_succeeds(replace_write(&replacement, &text, &error), error);
    }
    assert_succeeds(replace_commit(&replacement, &error), error);
    replace_end(&replacement);
    buffer_release(&text);
    text = read_file("index");
    assert_string_equal(text.bytes, after);
    buffer_release(&text);
}

TEST(a_file_that_has_shrunk_is_an_error)
{
    struct file file;
    struct error error;
    char bytes[16];
    assert_succeeds(file_open_regular(&file, "rows", &error), error);
    assert_false(file_read_at(file, 1, bytes, sizeof bytes, &error));
    assert_contains(error.text, "shortened the file");
    file_close(&file);
}

#define ODD_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ODD_TEST(a_folder_that_cannot_be_synced_is_no_failure_but_a_file_is),
        ODD_TEST(standard_output_is_closed_and_checked),
        ODD_TEST(a_late_write_error_keeps_the_old_index),
        ODD_TEST(a_pipe_is_waited_for_in_the_right_direction),
        ODD_TEST(either_rename_outwaits_a_scanner_but_not_for_ever),
        ODD_TEST(writers_can_take_turns_by_a_side_file),
        ODD_TEST(without_hard_links_the_old_file_is_copied),
        ODD_TEST(a_link_that_the_system_will_not_follow_is_not_followed),
        ODD_TEST(a_replacement_can_start_over),
        ODD_TEST(a_file_that_has_shrunk_is_an_error),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
