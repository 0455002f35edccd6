/* The table of calls, and the little that is the same on every system. */
#include "bptree/os/native.h"

#include <stdio.h>
#include <stdlib.h>

struct system_calls os = {
#ifndef _WIN32
    .locks_files = true,
    .shell_expands_wildcards = true,
#endif
    .reallocate = native_reallocate,
    .allocate_bulk = native_allocate_bulk,
    .release = native_release,
    .open = native_open,
    .create_to_replace = native_create_to_replace,
    .read = native_read,
    .read_at = native_read_at,
    .write = native_write,
    .await_pipe = native_await_pipe,
    .sync = native_sync,
    .close = native_close,
    .lock = native_lock,
    .examine = native_examine,
    .set_mode = native_set_mode,
    .set_owner = native_set_owner,
    .copy_acl = native_copy_acl,
    .copy_attributes = native_copy_attributes,
    .rename_past_readers = native_rename_past_readers,
    .rename_if_unused = native_rename_if_unused,
    .link = native_link,
    .remove = native_remove,
    .examine_path = native_examine_path,
    .follow = native_follow,
    .list_folder = native_list_folder,
    .make_folder = native_make_folder,
    .remove_folder = native_remove_folder,
    .run_program = native_run_program,
    .start_thread = native_start_thread,
    .clock_ms = native_clock_ms,
    .sleep_ms = native_sleep_ms,
};

void os_describe(os_cause cause, char *words, size_t capacity)
{
    if (cause == OS_HELD)
        (void)snprintf(words, capacity, "Another program has it open");
    else if (cause == OS_HELD_OR_DENIED)
        (void)snprintf(words, capacity, "Permission denied, or another program has it open");
    else if (cause == OS_UNFIT_FOR_BATCH)
        (void)snprintf(words, capacity,
                       "A batch file cannot be given %%, \" or a line end as text");
    else
        native_describe(cause, words, capacity);
}

const char *os_setting(const char *name)
{
    const char *value = getenv(name);
    return value != NULL && *value != '\0' ? value : NULL;
}

void os_close_twin(os_handle twin, os_handle handle)
{
    if (twin != handle)
        (void)native_close(twin); /* nothing was written through it */
}
