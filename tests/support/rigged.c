#include "rigged.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bptree/os/os.h"
#include "unit.h"

static struct system_calls real;
static struct fault planned;
static struct outcome outcome;
static atomic_uint_fast64_t calls[CALL_COUNT];
static atomic_int blocks_held;
static atomic_int files_held;

static bool is_due(enum call call)
{
    return atomic_fetch_add(&calls[call], 1) + 1 == planned.nth && call == planned.call;
}

static bool fails(enum call call)
{
    if (!is_due(call))
        return false;
    errno = planned.cause;
    return true;
}

/* For a read or write, which may instead be cut to half its count. */
static bool transfer_fails(enum call call, size_t *count)
{
    if (!fails(call))
        return false;
    *count = (*count + 1) / 2;
    return planned.cause != SHORT_COUNT;
}

static void record(enum call call, int fd, size_t bytes, const char *path)
{
    if (outcome.record_count == MOST_RECORDS)
        return;
    struct record_of_call *entry = &outcome.records[outcome.record_count++];
    *entry = (struct record_of_call){call, fd, bytes, ""};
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

static int rigged_open(const char *path, int flags, mode_t mode)
{
    const int fd = fails(CALL_OPEN) ? -1 : real.open(path, flags, mode);
    if (fd >= 0) {
        files_held++;
        record(CALL_OPEN, fd, 0, path);
    }
    return fd;
}

static ssize_t rigged_read(int fd, void *bytes, size_t count)
{
    return transfer_fails(CALL_READ, &count) ? -1 : real.read(fd, bytes, count);
}

static ssize_t rigged_read_at(int fd, void *bytes, size_t count, off_t offset)
{
    return transfer_fails(CALL_READ, &count) ? -1 : real.read_at(fd, bytes, count, offset);
}

/* Past the seam, so that it is neither counted nor failed. */
static ssize_t capture(struct buffer *text, const void *bytes, size_t count)
{
    char *grown = realloc(text->bytes, text->length + count + 1);
    if (grown == NULL)
        abort();
    memcpy(grown + text->length, bytes, count);
    text->bytes = grown;
    text->length += count;
    grown[text->length] = '\0';
    return (ssize_t)count;
}

static ssize_t rigged_write(int fd, const void *bytes, size_t count)
{
    if (fd == STDERR_FILENO)
        return capture(&outcome.err, bytes, count);
    if (transfer_fails(CALL_WRITE, &count))
        return -1;
    if (fd == STDOUT_FILENO)
        return capture(&outcome.out, bytes, count);
    record(CALL_WRITE, fd, count, "");
    return real.write(fd, bytes, count);
}

/* Recorded but not made: thousands of real ones would only slow the tests. */
static int rigged_sync(int fd)
{
    if (fails(CALL_SYNC))
        return -1;
    record(CALL_SYNC, fd, 0, "");
    return 0;
}

/* As on Linux, the descriptor is gone even when the call fails. */
static int rigged_close(int fd)
{
    files_held--;
    const int result = real.close(fd);
    return fails(CALL_CLOSE) ? -1 : result;
}

static int rigged_rename(const char *from, const char *to)
{
    if (fails(CALL_RENAME))
        return -1;
    record(CALL_RENAME, -1, 0, from);
    return real.rename(from, to);
}

static int rigged_stat_path(const char *path, struct stat *status)
{
    return fails(CALL_STATUS) ? -1 : real.stat_path(path, status);
}

static int rigged_stat_open(int fd, struct stat *status)
{
    return fails(CALL_STATUS) ? -1 : real.stat_open(fd, status);
}

static ssize_t rigged_read_link(const char *path, char *target, size_t capacity)
{
    return fails(CALL_STATUS) ? -1 : real.read_link(path, target, capacity);
}

static int rigged_lock(int fd, int operation)
{
    return fails(CALL_LOCK) ? -1 : real.lock(fd, operation);
}

static int rigged_set_mode(int fd, mode_t mode)
{
    return fails(CALL_ATTRIBUTE) ? -1 : real.set_mode(fd, mode);
}

static int rigged_set_owner(int fd, uid_t user, gid_t group)
{
    return fails(CALL_ATTRIBUTE) ? -1 : real.set_owner(fd, user, group);
}

static bool rigged_start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
    return !fails(CALL_THREAD) && real.start_thread(thread, run, argument);
}

static void rig(struct fault fault)
{
    free(outcome.out.bytes);
    free(outcome.err.bytes);
    outcome = (struct outcome){0};
    capture(&outcome.err, "", 0);
    for (size_t call = 0; call < CALL_COUNT; call++)
        calls[call] = 0;
    planned = fault;
    real = os;
    os = (struct system_calls){
        rigged_reallocate, rigged_allocate_bulk, rigged_release, rigged_open,
        rigged_read,       rigged_read_at,       rigged_write,   rigged_sync,
        rigged_close,      rigged_rename,        real.unlink,    rigged_stat_path,
        rigged_stat_open,  rigged_read_link,     rigged_lock,    rigged_set_mode,
        rigged_set_owner,  rigged_start_thread,
    };
}

const struct outcome *run_rigged(const char *command, struct fault fault)
{
    char words[256];
    char *argv[32] = {0};
    int argc = 0;
    snprintf(words, sizeof words, "bptree %s", command);
    for (char *word = strtok(words, " "); word != NULL; word = strtok(NULL, " "))
        argv[argc++] = word;

    rig(fault);
    outcome.status = cli_run(argc, argv);
    os = real;
    for (size_t call = 0; call < CALL_COUNT; call++)
        outcome.calls[call] = calls[call];
    if (blocks_held != 0 || files_held != 0)
        fail_msg("%s: leaked %d blocks and %d files when call %d, number %d, failed", command,
                 (int)blocks_held, (int)files_held, (int)fault.call, (int)fault.nth);
    return &outcome;
}
