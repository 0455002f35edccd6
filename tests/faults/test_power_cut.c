/*
 * Replays a run's recorded calls on a model of a disk. At a power cut a file keeps only the bytes
 * that were synced, and a rename may have reached the disk at any time until its folder was synced.
 */
#include "unit.h"

#include <string.h>

#include "rigged.h"

enum role {
    ROLE_OTHER,
    ROLE_INDEX,
    ROLE_TEMPORARY,
    ROLE_FOLDER
};

enum verdict {
    SAFE,
    TORN,       /* at some point, the name could lead to neither version */
    NOT_DURABLE /* after success, the old version could come back */
};

struct disk {
    size_t written;
    size_t synced;
    bool old_overwritten;
    bool renamed;
    bool rename_synced;
};

static enum role role_of(const char *path)
{
    if (strcmp(path, "index") == 0)
        return ROLE_INDEX;
    if (strcmp(path, ".") == 0)
        return ROLE_FOLDER;
    return strcmp(path, ".index.bptree-tmp") == 0 ? ROLE_TEMPORARY : ROLE_OTHER;
}

/* A handle may be any number, and is used again once closed, so its latest opening counts. */
static enum role role_of_handle(const struct outcome *run, size_t number)
{
    for (size_t past = number + 1; past > 0; past--) {
        const struct record_of_call *call = &run->records[past - 1];
        if (call->call == CALL_OPEN && call->handle == run->records[number].handle)
            return role_of(call->path);
    }
    return ROLE_OTHER;
}

static void apply(struct disk *disk, const struct outcome *run, size_t number, enum role unsynced)
{
    const struct record_of_call *call = &run->records[number];
    if (call->call == CALL_RENAME) {
        disk->renamed = role_of(call->path) == ROLE_TEMPORARY;
        return;
    }
    const enum role role = role_of_handle(run, number);
    disk->old_overwritten |= call->call == CALL_WRITE && role == ROLE_INDEX;
    disk->written += call->call == CALL_WRITE && role == ROLE_TEMPORARY ? call->bytes : 0;
    if (call->call == CALL_SYNC && role != unsynced && role == ROLE_TEMPORARY)
        disk->synced = disk->written;
    if (call->call == CALL_SYNC && role != unsynced && role == ROLE_FOLDER)
        disk->rename_synced = disk->renamed;
}

/* Ignores the syncs of `unsynced`, to show that the model notices their loss. */
static enum verdict cut_at_every_point(const struct outcome *run, size_t new_size,
                                       enum role unsynced)
{
    struct disk disk = {0};
    for (size_t i = 0; i < run->record_count; i++) {
        apply(&disk, run, i, unsynced);
        if (disk.old_overwritten || (disk.renamed && disk.synced != new_size))
            return TORN;
    }
    return disk.rename_synced ? SAFE : NOT_DURABLE;
}

TEST(a_cut_at_any_point_leaves_the_old_index_or_the_new)
{
    static const char *const commands[] = {"-c index 3", "-i index rows", "-d index keys",
                                           "-c index 9"};
    write_text("rows", "1,10\n2,20\n3,30\n4,40\n");
    write_text("keys", "3\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const struct outcome *run = run_rigged(commands[i], NO_FAULT);
        struct buffer index = read_file("index");
        assert_int_equal(run->status, EXIT_DONE);
        assert_int_equal(cut_at_every_point(run, index.length, ROLE_OTHER), SAFE);
        assert_int_equal(cut_at_every_point(run, index.length, ROLE_TEMPORARY), TORN);
        assert_int_equal(cut_at_every_point(run, index.length, ROLE_FOLDER), NOT_DURABLE);
        buffer_release(&index);
    }
}

TEST(the_backup_is_on_the_disk_before_the_index_is_replaced)
{
    write_text("index", "3\n1 1 1,10 \n");
    const struct outcome *run = run_rigged("-c index 3", NO_FAULT);
    size_t folder_syncs = 0;
    for (size_t i = 0; i < run->record_count && run->records[i].call != CALL_RENAME; i++)
        folder_syncs += run->records[i].call == CALL_SYNC && role_of_handle(run, i) == ROLE_FOLDER;
    assert_int_equal(run->status, EXIT_DONE);
    assert_int_equal(folder_syncs, 1);
}

TEST(the_model_holds_with_many_handles_inherited)
{
    struct file held[100];
    struct error error;
    write_text("held", "");
    for (size_t i = 0; i < COUNT_OF(held); i++)
        assert_succeeds(file_open_regular(&held[i], "held", &error), error);
    const struct outcome *run = run_rigged("-c index 3", NO_FAULT);
    for (size_t i = 0; i < COUNT_OF(held); i++)
        file_close(&held[i]);
    assert_int_equal(cut_at_every_point(run, strlen("3\n"), ROLE_OTHER), SAFE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cut_at_any_point_leaves_the_old_index_or_the_new),
        cmocka_unit_test(the_backup_is_on_the_disk_before_the_index_is_replaced),
        cmocka_unit_test(the_model_holds_with_many_handles_inherited),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
