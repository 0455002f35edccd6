/*
 * For every N, the Nth call of each kind fails. The command then either succeeds as if nothing had
 * happened, or exits 1 with a message and the old index. Nothing leaks, and no file is left.
 */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rigged.h"

static const char small[] = "3\n0 1 5,50 \n1 1 2,20 \n1 2 5,50 9,90 \n";

struct scenario {
    const char *command;
    struct buffer before; /* no bytes if there is no index */
    struct buffer after;
    struct buffer out;
    enum exit_status status;
};

static const struct fault faults[] = {
    {.call = CALL_ALLOCATE, .cause = ENOMEM},
    {.call = CALL_OPEN, .cause = EMFILE},
    {.call = CALL_OPEN, .cause = EINTR},
    {.call = CALL_READ, .cause = EIO},
    {.call = CALL_READ, .cause = EINTR},
    {.call = CALL_READ, .cause = SHORT_COUNT},
    {.call = CALL_WRITE, .cause = ENOSPC},
    {.call = CALL_WRITE, .cause = EINTR},
    {.call = CALL_WRITE, .cause = SHORT_COUNT},
    {.call = CALL_SYNC, .cause = EIO},
    {.call = CALL_SYNC, .cause = EINTR},
    {.call = CALL_CLOSE, .cause = EIO},
    {.call = CALL_RENAME, .cause = EIO},
    {.call = CALL_STATUS, .cause = EIO},
    {.call = CALL_LOCK, .cause = ENOLCK},
    {.call = CALL_LOCK, .cause = EINTR},
    {.call = CALL_ATTRIBUTE, .cause = EIO},
    {.call = CALL_THREAD, .cause = EAGAIN},
    {.call = CALL_READ, .cause = EAGAIN},
    {.call = CALL_WRITE, .cause = EAGAIN},
    {.call = CALL_OPEN, .cause = OS_HELD_OR_DENIED},
    {.call = CALL_RENAME, .cause = OS_HELD},
    {.call = CALL_REMOVE, .cause = EIO},
};

static struct buffer read_index(void)
{
    return file_exists("index") ? read_file("index") : (struct buffer){0};
}

static const struct outcome *run_from_start(const struct scenario *scenario, struct fault fault)
{
    remove("index");
    remove("trace");
    remove("index.bptree-old");
    if (scenario->before.bytes != NULL)
        write_file("index", scenario->before.bytes, scenario->before.length);
    return run_rigged(scenario->command, fault);
}

/* A sync must not be tried again, so even EINTR ends the run there. */
static bool must_be_survived(struct fault fault)
{
    return fault.cause == EAGAIN || fault.cause == SHORT_COUNT || fault.cause == OS_HELD ||
           fault.cause == OS_HELD_OR_DENIED || (fault.cause == EINTR && fault.call != CALL_SYNC);
}

static bool must_be_reported(struct fault fault)
{
    return fault.call == CALL_SYNC || fault.call == CALL_ATTRIBUTE ||
           (fault.call == CALL_RENAME && fault.cause == EIO) || fault.cause == ENOSPC;
}

static void check_fault(const struct scenario *scenario, struct fault fault)
{
    const struct outcome *outcome = run_from_start(scenario, fault);
    struct buffer index = read_index();
    const bool as_usual = outcome->status == scenario->status &&
                          same_bytes(&outcome->out, &scenario->out) &&
                          same_bytes(&index, &scenario->after);
    const bool owns_up = strstr(outcome->err.bytes, "the change was made") != NULL;
    const bool failed_cleanly = outcome->status == EXIT_FAILED &&
                                strstr(outcome->err.bytes, "bptree: ") != NULL &&
                                same_bytes(&index, owns_up ? &scenario->after : &scenario->before);
    buffer_release(&index);
    /* How far a copy gets before another thread gives it up varies, and so do its calls. */
    const bool struck = outcome->calls[fault.call] >= fault.nth;
    const bool may_pass = !struck || !must_be_reported(fault);
    const bool may_fail = struck && !must_be_survived(fault);
    if (!(as_usual && may_pass) && !(failed_cleanly && may_fail))
        fail_msg("%s: exit %d when call %d, number %" PRIu32 ", failed with %d: %s",
                 scenario->command, outcome->status, fault.call, fault.nth, fault.cause,
                 outcome->err.bytes);
    assert_true(!file_exists("trace") || as_usual || owns_up);
    assert_no_hidden_file();
    if (as_usual && strncmp(scenario->command, "-c", 2) == 0 && scenario->before.length > 0) {
        struct buffer kept = read_file("index.bptree-old");
        assert_true(same_bytes(&kept, &scenario->before));
        buffer_release(&kept);
    }
}

/* Tries every call of each kind, or if there are more than `most`, that many spread evenly. */
static void check_command(const char *command, enum exit_status status, uint64_t most)
{
    struct scenario scenario = {.command = command, .before = read_index(), .status = status};
    const struct outcome *usual = run_from_start(&scenario, NO_FAULT);
    uint64_t calls[CALL_COUNT];
    assert_int_equal(usual->status, status);
    for (enum call call = 0; call < CALL_COUNT; call++)
        calls[call] = calls_to_fail(usual, call);
    buffer_add(&scenario.out, usual->out.bytes, usual->out.length);
    scenario.after = read_index();

    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct fault fault = faults[i];
        const uint32_t step = (uint32_t)(calls[fault.call] / most + 1);
        for (fault.nth = 1; fault.nth <= calls[fault.call]; fault.nth += step)
            check_fault(&scenario, fault);
    }
    run_from_start(&scenario, NO_FAULT);
    buffer_release(&scenario.before);
    buffer_release(&scenario.after);
    buffer_release(&scenario.out);
}

static void check_on(const char *index, const char *command, enum exit_status status)
{
    write_text("index", index);
    check_command(command, status, UINT64_MAX);
}

static os_cause refuse_link(const char *path, const char *second_path)
{
    (void)path;
    (void)second_path;
    return EPERM;
}

TEST(writers)
{
    remove("index");
    check_command("-c index 4", EXIT_DONE, UINT64_MAX);
    write_text("rows", "key,value\n1,10\n\n5,55\n7,70\n3,30\n");
    check_on(small, "-c index 4 --rules btree", EXIT_DONE);
    const struct system_calls usual = os;
    os.link = refuse_link;
    check_on(small, "-c index 4 --rules btree", EXIT_DONE);
    os = usual;
    check_on("3\n", "-i index rows", EXIT_DONE);
    check_on(small, "-i index rows --on-duplicate replace --trace", EXIT_DONE);
    check_on(small, "-i index rows --on-duplicate error", EXIT_FAILED);
    check_on(small, "-d index rows --trace", EXIT_DONE);
    check_on(small, "-d index rows --trace -o trace", EXIT_DONE);
    check_on(small, "-i index rows --on-duplicate replace --trace --format html", EXIT_DONE);
    check_on(small, "-d index rows --trace --format html", EXIT_DONE);
    check_on("3\ni 5 1\ni 5 2\ni 6 3\nd 6\n", "-i index rows", EXIT_DONE);
    check_on("3\n$ 0 1 / 5 50 / \n$ 1 2 / 2 20 / \n$ 1 3 / 5 50 / \n@ 2 3", "-d index rows",
             EXIT_DONE);
}

TEST(writers_of_a_few_rows_in_place)
{
    write_text("rows", "1,10\n5,55\n");
    set_setting("BPTREE_IN_PLACE_ABOVE", "0");
    check_on(small, "-i index rows", EXIT_DONE);
    check_on(small, "-d index rows", EXIT_DONE);
    /* This one cannot be copied. */
    check_on("3\r\n0 1 4,0\r\n1 1 2,20\r\n1 2 5,50 9,90\r\n", "-d index rows", EXIT_DONE);
    set_setting("BPTREE_IN_PLACE_ABOVE", "");
}

TEST(readers)
{
    static const char *const commands[] = {
        "-s index 5",
        "-s index 2 3 9",
        "-s index --keys rows",
        "-s index 2 3 9 --path none",
        "-r index 0 9",
        "-r index 0 9 --count",
        "-r index 0 9 --reverse --limit 2",
        "--check index",
        "--salvage index",
        "--stats index",
        "--draw index",
        "--draw index --format svg",
        "--draw index --format dot --key 5",
        "--help",
    };
    write_text("rows", "5\n");
    for (size_t i = 0; i < 2 * COUNT_OF(commands); i++) {
        set_setting("BPTREE_IN_PLACE_ABOVE", i % 2 == 0 ? "0" : "1000");
        check_on(small, commands[i / 2], EXIT_DONE);
    }
    set_setting("BPTREE_IN_PLACE_ABOVE", "");
    check_on("3\nx\n1 2 7,1 6,1 \n", "--check index", EXIT_FAILED);
    check_on("3\n0 1 5,50 \n1 1 2,20 \n1 2 5,5", "--salvage index", EXIT_FAILED);
}

TEST(wildcards)
{
    const struct system_calls usual = os;
    os.shell_expands_wildcards = false;
    make_folder("parts");
    write_text("parts/a", "1,10\n");
    write_text("parts/b", "3,30\n");
    check_on(small, "-i index p*/? p*/a", EXIT_DONE);
    os = usual;
}

static void write_many_rows(size_t count)
{
    struct pair *rows = make_rows(count, ORDER_RANDOM, 1);
    struct buffer text = {0};
    for (size_t row = 0; row < count; row++)
        buffer_format(&text, "%" PRId64 ",%" PRId64 "\n", rows[row].key, rows[row].value);
    write_file("rows", text.bytes, text.length);
    buffer_release(&text);
    free(rows);
}

/* Far from any row's path, so that a copy has begun when it is met. */
static void respell_late_line(void)
{
    struct buffer saved = read_file("index");
    struct buffer text = {0};
    const char *end = strchr(saved.bytes + saved.length / 8 * 7, '\n');
    buffer_add(&text, saved.bytes, (size_t)(end - saved.bytes));
    buffer_add_text(&text, "\r");
    buffer_add_text(&text, end);
    write_file("index", text.bytes, text.length);
    buffer_release(&saved);
    buffer_release(&text);
}

/* Large enough for subtrees, pieces and threads. One thread makes the count of calls exact. */
TEST(large_runs)
{
    const uint64_t most = 25 / sweep_step() + 1;
    write_many_rows(70000);
    write_text("index", "16\n");
    check_command("-i index rows --threads 1", EXIT_DONE, sweep_step() > 1 ? most : UINT64_MAX);
    check_command("-r index min max --threads 3", EXIT_DONE, most);
    check_command("-s index --keys rows --path none --threads 3 --skip-lines 50000", EXIT_DONE,
                  most);
    write_text("index", "16\n");
    check_command("-i index rows --threads 3", EXIT_DONE, most);
    check_command("--check index --threads 3", EXIT_DONE, most);
    respell_late_line();
    check_command("-d index rows --threads 3 --skip-lines 69999", EXIT_DONE, most / 2 + 1);
    /* At this degree the pieces are leaves, and the levels above them have splits to play. */
    write_text("index", "1000\n");
    check_command("-i index rows --threads 2", EXIT_DONE, most / 3 + 1);
    check_command("-d index rows --threads 1 --skip-lines 45000", EXIT_DONE, 3 * most);
}

TEST(small_runs_start_no_thread)
{
    static const char *const commands[] = {
        "-c index 5 --threads 8",           "-i index rows --threads 8",
        "-s index --keys rows --threads 8", "-r index min max --threads 8",
        "-d index rows --threads 8",
    };
    remove("index");
    write_many_rows(5000);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        assert_int_equal(run_rigged(commands[i], NO_FAULT)->calls[CALL_THREAD], 0);
    write_many_rows(70000);
    assert_int_equal(run_rigged("-i index rows --threads 1", NO_FAULT)->calls[CALL_THREAD], 0);
    assert_true(run_rigged("-d index rows --threads 2", NO_FAULT)->calls[CALL_THREAD] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(writers),    cmocka_unit_test(writers_of_a_few_rows_in_place),
        cmocka_unit_test(readers),    cmocka_unit_test(wildcards),
        cmocka_unit_test(large_runs), cmocka_unit_test(small_runs_start_no_thread),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
