/* The first half of a replacement: finding the file, and becoming its only writer. */
#include "bptree/base/replace.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "bptree/base/report.h"
#include "bptree/base/span.h"

enum {
    MAX_LINKS = 40,
    SILENT_WAIT_MS = 1000,
    POLL_MS = 2,
    LONGEST_PLAIN_NAME = 200,
    ANYONE_WRITES = 0222
};

struct wait {
    uint64_t began_ms;
    bool announced;
};

/* Makes `path` the first `kept` bytes of `head`, which may be itself, and then `tail`. */
static os_cause join(char path[OS_PATH_BYTES], const char *head, size_t kept, const char *tail)
{
    const size_t length = strlen(tail);
    if (kept + length >= OS_PATH_BYTES)
        return ENAMETOOLONG;
    memmove(path, head, kept);
    memcpy(path + kept, tail, length + 1);
    return 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static os_cause follow_links(char path[OS_PATH_BYTES], const char *name)
{
    os_cause cause = join(path, "", 0, name);
    for (int links = 0; cause == 0 && links < MAX_LINKS; links++) {
        char target[OS_PATH_BYTES];
        cause = os.follow(path, target);
        if (cause == EINVAL || cause == ENOENT)
            return 0;
        if (cause == 0)
            cause = join(path, path, os_is_absolute(target) ? 0 : os_folder_length(path), target);
    }
    return cause != 0 ? cause : ELOOP;
}

/* A file's companions always have the same names, so what killed writers leave cannot pile up. */
static os_cause name_companion(char companion[OS_PATH_BYTES], const char *path, const char *role)
{
    const size_t folder = os_folder_length(path);
    const char *base = path + folder;
    char name[LONGEST_PLAIN_NAME + sizeof "..bptree-lock"];
    if (strlen(base) <= LONGEST_PLAIN_NAME)
        (void)snprintf(name, sizeof name, ".%.*s.bptree-%s", LONGEST_PLAIN_NAME, base, role);
    else
        (void)snprintf(name, sizeof name, ".%016" PRIx64 ".bptree-%s", span_hash(span_of(base)),
                       role);
    return join(companion, path, folder, name);
}

static os_cause name_paths(struct replacement *replacement, const char *name)
{
    const char *path = replacement->path;
    os_cause cause = follow_links(replacement->path, name);
    if (cause == 0)
        cause = join(replacement->folder_path, path, os_folder_length(path), ".");
    if (cause == 0)
        cause = name_companion(replacement->temporary_path, path, "tmp");
    if (cause == 0)
        cause = name_companion(replacement->side_path, path, "lock");
    return cause;
}

static void wait_a_moment(struct wait *wait, const char *name)
{
    if (!wait->announced && os.clock_ms() - wait->began_ms >= SILENT_WAIT_MS) {
        report_note(IN_FILE(name), "waiting for another writer to finish");
        wait->announced = true;
    }
    os.sleep_ms(POLL_MS);
}

static bool take_lock(struct file file, struct wait *wait, struct error *error)
{
    for (;;) {
        const os_cause cause = os.lock(file.handle, wait->announced);
        if (cause != EAGAIN && cause != EINTR)
            return call_succeeded(cause, file.name, "lock it", error);
        wait_a_moment(wait, file.name);
    }
}

/* A side file that its last holder is just closing is denied for a moment. */
static bool hold_side_file(struct replacement *replacement, struct wait *wait, struct error *error)
{
    struct file *side = &replacement->side;
    for (uint64_t denied_since = 0;;) {
        const os_cause cause = os.open(replacement->side_path, OS_HOLD_SIDE_FILE, &side->handle);
        if (cause == OS_HELD) {
            denied_since = 0;
            wait_a_moment(wait, side->name);
        } else if (!file_should_retry(cause, &denied_since)) {
            return call_succeeded(cause, side->name, "create a file in its folder", error);
        }
    }
}

/* Whether the path leads to a file, which must then be one that may be replaced. */
static bool examine_path(const struct replacement *replacement, struct os_facts *facts,
                         bool *exists, struct error *error)
{
    const char *name = replacement->old.name;
    uint64_t began_ms = 0;
    os_cause cause = 0;
    do
        cause = os.examine_path(replacement->path, facts);
    while (file_should_retry(cause, &began_ms));
    *exists = cause == 0;
    if (!*exists)
        return cause == ENOENT || call_succeeded(cause, name, "open", error);
    if (!file_require_regular(name, facts, error))
        return false;
    /* The mode is checked as well as the open, because root can open anything. */
    if ((facts->mode & ANYONE_WRITES) == 0)
        return error_set(error, ERROR_SYSTEM, IN_FILE(name), "is read-only; to change it, %s",
                         os_how_to_allow_writing);
    return true;
}

static bool open_old(struct replacement *replacement, struct error *error)
{
    struct file *old = &replacement->old;
    return call_succeeded(file_open(replacement->path, OS_READ_TO_REPLACE, &old->handle), old->name,
                          "open it for writing", error);
}

static bool open_folder(struct replacement *replacement, struct error *error)
{
    struct file *folder = &replacement->folder;
    return call_succeeded(file_open(replacement->folder_path, OS_SYNC_FOLDER, &folder->handle),
                          folder->name, "open its folder", error);
}

/* A file that does not exist yet has nothing to lock, so its folder stands in. */
static bool lock_file_or_folder(struct replacement *replacement, bool exists, struct wait *wait,
                                struct error *error)
{
    if (!exists)
        return take_lock(replacement->folder, wait, error);
    return open_old(replacement, error) && take_lock(replacement->old, wait, error) &&
           file_examine(replacement->old, &replacement->old_facts, error);
}

/* Whether another writer is still making this new file, after replace_unlock_folder. */
static bool is_being_made(const struct replacement *replacement)
{
    struct file temporary = {.handle = OS_CLOSED};
    const bool is_held =
        file_open(replacement->temporary_path, OS_READ_FILE, &temporary.handle) == 0 &&
        os.lock(temporary.handle, false) == EAGAIN;
    file_close(&temporary);
    return is_held;
}

/* A lock does not follow a rename, so this goes on until the path leads to what is held. */
static bool take_turn_by_lock(struct replacement *replacement, struct wait *wait,
                              struct error *error)
{
    const struct os_facts *held = &replacement->old_facts;
    for (;;) {
        struct os_facts facts;
        bool existed = false;
        bool exists = false;
        if (!examine_path(replacement, &facts, &existed, error) ||
            !open_folder(replacement, error) ||
            !lock_file_or_folder(replacement, existed, wait, error))
            return false;
        const bool must_wait = !existed && is_being_made(replacement);
        if (!examine_path(replacement, &facts, &exists, error))
            return false;
        if (!existed && !exists && !must_wait)
            return true;
        if (existed && exists && facts.volume == held->volume && facts.number == held->number)
            return true;
        file_close(&replacement->old);
        file_close(&replacement->folder);
        if (must_wait)
            wait_a_moment(wait, replacement->old.name);
    }
}

/* The file stays closed during the wait, or it would be in the way of the other's rename. */
static bool take_turn_by_side_file(struct replacement *replacement, struct wait *wait,
                                   struct error *error)
{
    bool exists = false;
    if (!open_folder(replacement, error) || !hold_side_file(replacement, wait, error) ||
        !examine_path(replacement, &replacement->old_facts, &exists, error))
        return false;
    return !exists || open_old(replacement, error);
}

bool replace_lock(struct replacement *replacement, const char *name, struct error *error)
{
    const struct file closed = {OS_CLOSED, name};
    struct wait wait = {.began_ms = os.clock_ms()};
    *replacement =
        (struct replacement){.old = closed, .side = closed, .folder = closed, .temporary = closed};
    if (!call_succeeded(name_paths(replacement, name), name, "open", error))
        return false;
    if (!(os.locks_files ? take_turn_by_lock : take_turn_by_side_file)(replacement, &wait, error))
        return false;
    /* Left by a killed writer, if it is there. One that will not go fails replace_begin. */
    (void)os.remove(replacement->temporary_path);
    return true;
}

bool replace_unlock_folder(struct replacement *replacement, struct error *error)
{
    struct file *held = &replacement->side;
    struct wait wait = {.began_ms = os.clock_ms()};
    if (!os.locks_files || file_is_open(replacement->old))
        return true;
    const os_cause cause =
        file_open(replacement->temporary_path, OS_READ_TO_REPLACE, &held->handle);
    if (!call_succeeded(cause, held->name, "lock it", error) || !take_lock(*held, &wait, error))
        return false;
    file_close(&replacement->folder);
    return open_folder(replacement, error);
}
