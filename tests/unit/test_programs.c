/* Running real processes. This program is also the one that is run, when it is given arguments. */
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host.h"

enum {
    PATIENCE_MS = 60000,
    FLOOD_BYTES = 300000
};

static char self[OS_PATH_BYTES];
static struct buffer printed[OS_ERRORS + 1];

static void print(os_handle stream, const char *text)
{
    struct error error;
    if (!file_write((struct file){stream, ""}, text, strlen(text), &error))
        exit(1);
}

/* Adds to a file for as long as it lives, but not for ever. */
static int beat(void)
{
    for (int i = 0; i < PATIENCE_MS / 5; i++) {
        FILE *file = fopen("pulse", "ab");
        if (file == NULL || fputc('.', file) == EOF || fclose(file) != 0)
            return 1;
        os.sleep_ms(5);
    }
    return 0;
}

static int play_part(char **words)
{
    const char *part = words[0];
    char byte = 0;
    size_t count = 1;
    while (strcmp(part, "flood") == 0)
        print(OS_OUTPUT, "again and again and again and again and again and again and again\n");
    if (strcmp(part, "crash") == 0)
        host_crash();
    if (strcmp(part, "read") == 0)
        return os.read(OS_INPUT, &byte, &count) == 0 && count == 1 ? byte : 3;
    if (strcmp(part, "exit") == 0)
        return (int)strtoll(words[1], NULL, 0);
    if (strcmp(part, "beat") == 0)
        return beat();
    if (strcmp(part, "echo") == 0) {
        for (words++; *words != NULL; words++) {
            print(OS_OUTPUT, *words);
            print(OS_OUTPUT, "\n");
        }
        print(OS_ERRORS, "done");
        return 7;
    }
    if (!host_start_detached(self, "beat"))
        return 1;
    while (!file_exists("pulse"))
        os.sleep_ms(5);
    print(OS_OUTPUT, "started");
    return strcmp(part, "stay") == 0 ? beat() : 0;
}

static bool take(void *most, os_handle stream, const char *bytes, size_t count)
{
    buffer_add(&printed[stream], bytes, count);
    buffer_format(&printed[stream], "%s", "");
    return printed[stream].length < *(const size_t *)most;
}

static struct os_ending run(const char *const *words, uint64_t limit_ms, size_t most)
{
    struct os_ending ending;
    buffer_release(&printed[OS_OUTPUT]);
    buffer_release(&printed[OS_ERRORS]);
    assert_int_equal(os.run_program(&(struct os_program){words, limit_ms, take, &most}, &ending),
                     0);
    return ending;
}

static struct os_ending run_part(const char *part, uint64_t limit_ms, size_t most)
{
    return run((const char *[]){self, part, NULL}, limit_ms, most);
}

TEST(arguments_arrive_as_they_were_given)
{
    const char *const words[] = {self,     "echo",   "",       "a b\\",        "\"", "a\\\\\"b c",
                                 "$(x) *", "%PATH%", "a\\\\b", "\xEA\xB0\x80", NULL};
    const struct os_ending ending = run(words, PATIENCE_MS, SIZE_MAX);
    assert_string_equal(printed[OS_OUTPUT].bytes,
                        "\na b\\\n\"\na\\\\\"b c\n$(x) *\n%PATH%\na\\\\b\n\xEA\xB0\x80\n");
    assert_string_equal(printed[OS_ERRORS].bytes, "done");
    assert_int_equal(ending.how, OS_EXITED);
    assert_int_equal(ending.code, 7);
    assert_false(ending.left_children);
}

static os_cause refusal_of(const char *name, const char *word)
{
    const struct os_program program = {(const char *[]){name, word, NULL}, PATIENCE_MS, take, NULL};
    return os.run_program(&program, &(struct os_ending){0});
}

TEST(a_batch_file_is_found_and_its_arguments_stay_text)
{
    char script[OS_PATH_BYTES + 32];
    if (os.shell_expands_wildcards) {
        print_message("this is not the Windows program\n");
        skip();
    }
    snprintf(script, sizeof script, "@\"%s\" %%*\r\n", self);
    make_folder("my tools");
    write_text("my tools/run.bat", script);
    const char *const words[] = {"my tools/run", "echo", "R&D/index.dat", "(a^b,c) >d", "",
                                 "e!",           NULL};
    assert_int_equal(run(words, PATIENCE_MS, SIZE_MAX).code, 7);
    assert_string_equal(printed[OS_OUTPUT].bytes, "R&D/index.dat\n(a^b,c) >d\n\ne!\n");
    assert_int_equal(refusal_of("my tools/run", "%PATH%"), OS_UNFIT_FOR_BATCH);
    assert_int_equal(refusal_of("my tools/run.bat", "a\"&b"), OS_UNFIT_FOR_BATCH);
    set_setting("PATHEXT", ".EXE");
    assert_int_equal(refusal_of("my tools/run", NULL), ENOENT);
    set_setting("PATHEXT", "");
}

static uint32_t status_of(const char *name)
{
    return run((const char *[]){name, NULL}, PATIENCE_MS, SIZE_MAX).code;
}

TEST(programs_are_found_as_cmd_finds_them)
{
    if (os.shell_expands_wildcards) {
        print_message("this is not the Windows program\n");
        skip();
    }
    struct buffer usual_path = {0};
    buffer_format(&usual_path, "%s", os_setting("PATH"));
    make_folder("near;by");
    make_folder("far");
    make_folder("tree.exe");
    set_setting("PATH", ";\"near;by\";far\\");
    write_text("far/tree.bat", "@exit 1\r\n");
    assert_int_equal(status_of("tree"), 1);
    write_text("near;by/tree.cmd", "@exit 2\r\n");
    assert_int_equal(status_of("tree"), 2);
    write_text("tree.cmd", "@exit 3\r\n");
    write_text("tree", "");
    assert_int_equal(status_of("tree"), 3);
    assert_int_equal(status_of("tree.bat"), 1);
    assert_int_equal(refusal_of("./tree.bat", NULL), ENOENT);
    write_text("far/tree.v2.bat", "@exit 4\r\n");
    assert_int_equal(status_of("tree.v2"), 4);
    set_setting("PATH", usual_path.bytes);
    buffer_release(&usual_path);
}

TEST(a_program_that_is_not_there)
{
    assert_int_equal(refusal_of("no-such-program", NULL), ENOENT);
}

TEST(input_is_empty)
{
    assert_int_equal(run_part("read", PATIENCE_MS, SIZE_MAX).code, 3);
}

TEST(a_crash_a_flood_and_a_hang_are_told_apart)
{
    char words[64];
    const struct os_ending crash = run_part("crash", PATIENCE_MS, SIZE_MAX);
    assert_int_equal(crash.how, OS_CRASHED);
    os_describe_crash(crash.code, words, sizeof words);
    assert_contains("signal KILL, access violation 0xC0000005", words);
    assert_int_equal(run_part("flood", PATIENCE_MS, FLOOD_BYTES).how, OS_CUT_OFF);
    assert_between(printed[OS_OUTPUT].length, FLOOD_BYTES, (size_t)2 * FLOOD_BYTES);
    assert_int_equal(run_part("beat", 100, SIZE_MAX).how, OS_TIMED_OUT);
    assert_int_equal(run_part("flood", 100, SIZE_MAX).how, OS_TIMED_OUT);
}

/* The words for a crash, or "" for a plain exit. */
static const char *crash_of_status(const char *status)
{
    static char words[64];
    const struct os_ending ending =
        run((const char *[]){self, "exit", status, NULL}, PATIENCE_MS, SIZE_MAX);
    os_describe_crash(ending.code, words, sizeof words);
    return ending.how == OS_CRASHED ? words : "";
}

TEST(only_the_statuses_of_crashes_are_told_as_such)
{
    assert_string_equal(crash_of_status("-100"), "");
    assert_string_equal(crash_of_status("128"), "");
    if (os.shell_expands_wildcards) {
        assert_string_equal(crash_of_status("139"),
                            "status 139, which in a script means signal SEGV");
        return;
    }
    assert_string_equal(crash_of_status("139"), "");
    assert_string_equal(crash_of_status("0xE06D7363"), "C++ exception 0xE06D7363");
    assert_string_equal(crash_of_status("0xE0434352"), ".NET exception 0xE0434352");
    assert_string_equal(crash_of_status("0xC0000409"), "exception 0xC0000409");
}

static void assert_no_pulse(void)
{
    assert_int_equal(os.remove("pulse"), 0);
    os.sleep_ms(100);
    assert_false(file_exists("pulse"));
}

TEST(children_end_with_the_program)
{
    (void)os.remove("pulse");
    const struct os_ending ending = run_part("leave", PATIENCE_MS, SIZE_MAX);
    assert_int_equal(ending.how, OS_EXITED);
    assert_int_equal(ending.code, 0);
    assert_true(ending.left_children);
    assert_no_pulse();
    assert_int_equal(run_part("stay", PATIENCE_MS, 1).how, OS_CUT_OFF);
    assert_no_pulse();
    buffer_release(&printed[OS_OUTPUT]);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arguments_arrive_as_they_were_given),
        cmocka_unit_test(a_batch_file_is_found_and_its_arguments_stay_text),
        cmocka_unit_test(programs_are_found_as_cmd_finds_them),
        cmocka_unit_test(a_program_that_is_not_there),
        cmocka_unit_test(input_is_empty),
        cmocka_unit_test(a_crash_a_flood_and_a_hang_are_told_apart),
        cmocka_unit_test(only_the_statuses_of_crashes_are_told_as_such),
        cmocka_unit_test(children_end_with_the_program),
    };
    static char **words; /* which os_start may have allocated for good */
    words = argv;
    if (!os_start(&argc, &words) || !host_absolute_path(words[0], self, sizeof self))
        return 1;
    if (argc > 1)
        return play_part(words + 1);
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
