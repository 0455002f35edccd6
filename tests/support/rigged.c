#include "rigged.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bptree/os/os.h"
#include "host.h"
#include "unit.h"

enum {
    STATUS_OF_LEAK = 99
};

static struct system_calls real;
static struct fault planned;
static struct outcome outcome;
static atomic_uint_fast64_t calls[CALL_COUNT];
static atomic_size_t records_made;
static atomic_int blocks_held;
static atomic_int files_held;

/* A failed allocation ends the process. */
static bool runs_forked(void)
{
    return planned.call == CALL_ALLOCATE && planned.nth > 0;
}

static bool fails(enum call call)
{
    return atomic_fetch_add(&calls[call], 1) + 1 == planned.nth && call == planned.call;
}

/* For a read or write, which may instead be cut to half its count. */
static bool transfer_fails(enum call call, size_t *count)
{
    if (!fails(call))
        return false;
    *count = (*count + 1) / 2;
    return planned.cause != SHORT_COUNT;
}

static void record(enum call call, os_handle handle, size_t bytes, const char *path)
{
    const size_t number = atomic_fetch_add(&records_made, 1);
    if (number >= MOST_RECORDS)
        return;
    struct record_of_call *entry = &outcome.records[number];
    *entry = (struct record_of_call){.call = call, .handle = handle, .bytes = bytes};
    snprintf(entry->path, sizeof entry->path, "%s", path);
}

static void *rigged_reallocate(void *block, size_t bytes)
{
    if (fails(CALL_ALLOCATE))
        return NULL;
    blocks_held += block == NULL;
    return real.reallocate(block, bytes);
}

static void *rigged_allocate_bulk(size_t bytes)
{
    if (fails(CALL_ALLOCATE))
        return NULL;
    blocks_held++;
    return real.allocate_bulk(bytes);
}

static void rigged_release(void *block)
{
    blocks_held -= block != NULL;
    real.release(block);
}

static os_cause count_opening(os_cause cause, const char *path, const os_handle *handle)
{
    if (cause == 0) {
        files_held++;
        record(CALL_OPEN, *handle, 0, path);
    }
    return cause;
}

static os_cause rigged_open(const char *path, enum os_purpose purpose, os_handle *handle)
{
    return fails(CALL_OPEN) ? planned.cause
                            : count_opening(real.open(path, purpose, handle), path, handle);
}

static os_cause rigged_create_to_replace(const char *path, os_handle old, os_handle *handle)
{
    return fails(CALL_OPEN)
               ? planned.cause
               : count_opening(real.create_to_replace(path, old, handle), path, handle);
}

static os_cause rigged_read(os_handle handle, void *bytes, size_t *count)
{
    return transfer_fails(CALL_READ, count) ? planned.cause : real.read(handle, bytes, count);
}

static os_cause rigged_read_at(os_handle handle, uint64_t offset, void *bytes, size_t *count)
{
    return transfer_fails(CALL_READ, count) ? planned.cause
                                            : real.read_at(handle, offset, bytes, count);
}

/* Past the seam, so that it is neither counted nor failed. */
static os_cause capture(struct buffer *text, const void *bytes, size_t count)
{
    char *grown = realloc(text->bytes, text->length + count + 1);
    if (grown == NULL)
        abort();
    memcpy(grown + text->length, bytes, count);
    text->bytes = grown;
    text->length += count;
    grown[text->length] = '\0';
    return 0;
}

static os_cause rigged_write(os_handle handle, const void *bytes, size_t *count)
{
    if (runs_forked() && handle <= OS_ERRORS)
        return real.write(handle, bytes, count);
    if (handle == OS_ERRORS)
        return capture(&outcome.err, bytes, *count);
    if (transfer_fails(CALL_WRITE, count))
        return planned.cause;
    if (handle == OS_OUTPUT)
        return capture(&outcome.out, bytes, *count);
    record(CALL_WRITE, handle, *count, "");
    return real.write(handle, bytes, count);
}

static os_cause rigged_sync(os_handle handle)
{
    if (fails(CALL_SYNC))
        return planned.cause;
    record(CALL_SYNC, handle, 0, "");
    return real.sync(handle);
}

/* The test's own standard output stays open. */
static os_cause rigged_close(os_handle handle)
{
    files_held -= handle != OS_OUTPUT;
    const os_cause cause = handle == OS_OUTPUT ? 0 : real.close(handle);
    return fails(CALL_CLOSE) ? planned.cause : cause;
}

static os_cause rename_by(os_cause (*way)(const char *, const char *), const char *from,
                          const char *to)
{
    const os_cause cause = fails(CALL_RENAME) ? planned.cause : way(from, to);
    if (cause == 0)
        record(CALL_RENAME, OS_CLOSED, 0, from);
    return cause;
}

static os_cause rigged_rename_past_readers(const char *from, const char *to)
{
    return rename_by(real.rename_past_readers, from, to);
}

static os_cause rigged_rename_if_unused(const char *from, const char *to)
{
    return rename_by(real.rename_if_unused, from, to);
}

static os_cause rigged_remove(const char *path)
{
    return fails(CALL_REMOVE) ? planned.cause : real.remove(path);
}

static os_cause rigged_examine_path(const char *path, struct os_facts *facts)
{
    return fails(CALL_STATUS) ? planned.cause : real.examine_path(path, facts);
}

static os_cause rigged_examine(os_handle handle, struct os_facts *facts)
{
    return fails(CALL_STATUS) ? planned.cause : real.examine(handle, facts);
}

static os_cause rigged_follow(const char *path, char target[OS_PATH_BYTES])
{
    return fails(CALL_STATUS) ? planned.cause : real.follow(path, target);
}

static os_cause rigged_list_folder(const char *path, os_visitor *visit, void *context)
{
    return fails(CALL_STATUS) ? planned.cause : real.list_folder(path, visit, context);
}

static os_cause rigged_lock(os_handle handle, bool wait)
{
    return fails(CALL_LOCK) ? planned.cause : real.lock(handle, wait);
}

static os_cause rigged_set_mode(os_handle handle, uint32_t mode)
{
    return fails(CALL_ATTRIBUTE) ? planned.cause : real.set_mode(handle, mode);
}

static os_cause rigged_set_owner(os_handle handle, struct os_owner owner)
{
    return fails(CALL_ATTRIBUTE) ? planned.cause : real.set_owner(handle, owner);
}

static os_cause rigged_copy_acl(os_handle from, os_handle to, bool *sets_mode)
{
    return fails(CALL_ATTRIBUTE) ? planned.cause : real.copy_acl(from, to, sets_mode);
}

static os_cause rigged_copy_attributes(os_handle from, os_handle to)
{
    return fails(CALL_ATTRIBUTE) ? planned.cause : real.copy_attributes(from, to);
}

static bool rigged_start_thread(struct os_thread *thread)
{
    return !fails(CALL_THREAD) && real.start_thread(thread);
}

static void rig(struct fault fault)
{
    free(outcome.out.bytes);
    free(outcome.err.bytes);
    outcome = (struct outcome){0};
    capture(&outcome.err, "", 0);
    for (size_t call = 0; call < CALL_COUNT; call++)
        calls[call] = 0;
    records_made = 0;
    planned = fault;
    real = os;
    os.reallocate = rigged_reallocate;
    os.allocate_bulk = rigged_allocate_bulk;
    os.release = rigged_release;
    os.open = rigged_open;
    os.create_to_replace = rigged_create_to_replace;
    os.read = rigged_read;
    os.read_at = rigged_read_at;
    os.write = rigged_write;
    os.sync = rigged_sync;
    os.close = rigged_close;
    os.lock = rigged_lock;
    os.examine = rigged_examine;
    os.set_mode = rigged_set_mode;
    os.set_owner = rigged_set_owner;
    os.copy_acl = rigged_copy_acl;
    os.copy_attributes = rigged_copy_attributes;
    os.rename_past_readers = rigged_rename_past_readers;
    os.rename_if_unused = rigged_rename_if_unused;
    os.remove = rigged_remove;
    os.examine_path = rigged_examine_path;
    os.follow = rigged_follow;
    os.list_folder = rigged_list_folder;
    os.start_thread = rigged_start_thread;
}

struct arguments {
    int count;
    char *list[32];
};

static int run_in_child(void *context)
{
    struct arguments *arguments = context;
    const enum exit_status status = cli_run(arguments->count, arguments->list);
    return blocks_held == 0 && files_held == 0 ? (int)status : STATUS_OF_LEAK;
}

static void capture_and_close(struct buffer *text, FILE *file)
{
    char bytes[4096];
    rewind(file);
    for (size_t count = 0; (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        capture(text, bytes, count);
    fclose(file);
}

/* The copy's calls are not seen, so the one that was to fail counts as made. */
static enum exit_status run_forked(struct arguments *arguments)
{
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    if (out == NULL || err == NULL)
        abort();
    const int status = host_run_forked(run_in_child, arguments, out, err);
    capture_and_close(&outcome.out, out);
    capture_and_close(&outcome.err, err);
    calls[CALL_ALLOCATE] = planned.nth;
    return (enum exit_status)status;
}

uint64_t calls_to_fail(const struct outcome *usual, enum call call)
{
    return call == CALL_ALLOCATE && !host_can_fork ? 0 : usual->calls[call];
}

const struct outcome *run_rigged(const char *command, struct fault fault)
{
    char words[512];
    struct arguments arguments = {0};
    snprintf(words, sizeof words, "bptree %s", command);
    for (char *word = strtok(words, " "); word != NULL; word = strtok(NULL, " "))
        arguments.list[arguments.count++] = word;

    rig(fault);
    outcome.status =
        runs_forked() ? run_forked(&arguments) : cli_run(arguments.count, arguments.list);
    os = real;
    assert_true((unsigned)outcome.status <= EXIT_USAGE);
    outcome.record_count = size_min(records_made, MOST_RECORDS);
    for (size_t call = 0; call < CALL_COUNT; call++)
        outcome.calls[call] = calls[call];
    if (blocks_held != 0 || files_held != 0)
        fail_msg("%s: leaked %d blocks and %d files when call %d, number %d, failed", command,
                 (int)blocks_held, (int)files_held, (int)fault.call, (int)fault.nth);
    return &outcome;
}
