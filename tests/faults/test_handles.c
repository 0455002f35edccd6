/* What the system's own handles must allow: reads far into a file, and by threads side by side. */
#include "unit.h"

#include "bptree/base/parallel.h"
#include "host.h"

enum {
    READERS = 8,
    NUMBERS = 1 << 16,
    NUMBERS_PER_READ = 64
};

TEST(a_read_reaches_past_32_bits)
{
    static const char text[] = "far away";
    static const uint64_t offsets[] = {(UINT64_C(1) << 31) + 5, (UINT64_C(1) << 32) + 5};
    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        struct file file;
        struct error error;
        char bytes[sizeof text] = "";
        uint64_t size = 0;
        if (!host_write_after_hole("sparse", offsets[i], text)) {
            print_message("this file system has no sparse files\n");
            skip();
        }
        assert_succeeds(file_open_regular(&file, "sparse", &error), error);
        assert_succeeds(file_size(file, &size, &error), error);
        assert_int_equal(size, offsets[i] + strlen(text));
        assert_succeeds(file_read_at(file, offsets[i], bytes, strlen(text), &error), error);
        file_close(&file);
        assert_string_equal(bytes, text);
    }
}

struct reading {
    struct file file;
    uint32_t numbers[NUMBERS];
};

static bool read_share(struct job job)
{
    struct reading *reading = job.context;
    const size_t first = job.number * NUMBERS_PER_READ;
    return file_read_at(reading->file, first * sizeof(uint32_t), (char *)&reading->numbers[first],
                        NUMBERS_PER_READ * sizeof(uint32_t), job.error);
}

TEST(threads_read_an_index_without_taking_turns)
{
    static const enum os_purpose purposes[] = {OS_READ_FILE, OS_READ_TO_REPLACE};
    static uint32_t numbers[NUMBERS];
    static struct reading reading;
    struct error error;
    for (uint32_t number = 0; number < NUMBERS; number++)
        numbers[number] = number;
    write_file("numbers", (const char *)numbers, sizeof numbers);
    parallel_set_limit(READERS);
    for (size_t i = 0; i < COUNT_OF(purposes); i++) {
        reading = (struct reading){.file.name = "numbers"};
        assert_int_equal(file_open("numbers", purposes[i], &reading.file.handle), 0);
        assert_false(host_calls_take_turns(reading.file.handle));
        assert_succeeds(parallel_run(NUMBERS / NUMBERS_PER_READ, read_share, &reading, &error),
                        error);
        file_close(&reading.file);
        assert_memory_equal(reading.numbers, numbers, sizeof numbers);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_read_reaches_past_32_bits),
        cmocka_unit_test(threads_read_an_index_without_taking_turns),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
