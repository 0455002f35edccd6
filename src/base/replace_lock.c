/* The first half of a replacement: finding the file, and becoming its only writer. */
#include "bptree/base/replace.h"

#include "bptree/base/path.h"
#include "bptree/base/report.h"

enum {
    SILENT_WAIT_MS = 1000,
    POLL_MS = 2,
    ANYONE_WRITES = 0222
};

struct wait {
    uint64_t began_ms;
    bool announced;
};

static bool start(struct replacement *replacement, const char *name, struct error *error)
{
    const struct file closed = {OS_CLOSED, name};
    *replacement =
        (struct replacement){.old = closed, .side = closed, .folder = closed, .temporary = closed};
    const char *path = replacement->path;
    os_cause cause = path_follow_links(replacement->path, name);
    if (cause == 0)
        cause = path_of_folder(replacement->folder_path, path);
    if (cause == 0)
        cause = path_beside(replacement->side_path, path, ".", ".bptree-lock");
    return call_succeeded(cause, name, "open", error);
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

/* If the file is there, and may be replaced. */
static bool open_old_if_any(struct replacement *replacement, struct error *error)
{
    struct os_facts facts;
    bool exists = false;
    if (!examine_path(replacement, &facts, &exists, error))
        return false;
    return !exists || open_old(replacement, error);
}

/* A lock does not follow a rename, so the writer before us may have replaced what we locked. */
static bool check_lock(const struct replacement *replacement, bool *is_current, struct error *error)
{
    struct os_facts named;
    struct os_facts held;
    bool exists = false;
    if (!examine_path(replacement, &named, &exists, error))
        return false;
    if (!exists || !file_is_open(replacement->old)) {
        *is_current = !exists && !file_is_open(replacement->old);
        return true;
    }
    if (!file_examine(replacement->old, &held, error))
        return false;
    *is_current = named.volume == held.volume && named.number == held.number;
    return true;
}

static bool take_turn_by_lock(struct replacement *replacement, struct wait *wait,
                              struct error *error)
{
    for (bool is_current = false; !is_current;) {
        file_close(&replacement->old);
        file_close(&replacement->folder);
        if (!open_old_if_any(replacement, error) || !open_folder(replacement, error))
            return false;
        /* A file that does not exist yet has nothing to lock, so its folder stands in. */
        const struct file locked =
            file_is_open(replacement->old) ? replacement->old : replacement->folder;
        if (!take_lock(locked, wait, error) || !check_lock(replacement, &is_current, error))
            return false;
    }
    return true;
}

/* The file stays closed during the wait, or it would be in the way of the other's rename. */
static bool take_turn_by_side_file(struct replacement *replacement, struct wait *wait,
                                   struct error *error)
{
    return open_folder(replacement, error) && hold_side_file(replacement, wait, error) &&
           open_old_if_any(replacement, error);
}

bool replace_lock(struct replacement *replacement, const char *name, struct error *error)
{
    struct wait wait = {.began_ms = os.clock_ms()};
    if (!start(replacement, name, error))
        return false;
    /* Always the same name, so that what killed writers leave cannot pile up. */
    const os_cause cause =
        path_beside(replacement->temporary_path, replacement->path, ".", TEMPORARY_ENDING);
    if (!call_succeeded(cause, name, "open", error))
        return false;
    if (!(os.locks_files ? take_turn_by_lock : take_turn_by_side_file)(replacement, &wait, error))
        return false;
    replacement->is_locked = true;
    /* Left by a killed writer, if it is there. One that will not go fails replace_begin. */
    (void)os.remove(replacement->temporary_path);
    return true;
}

bool replace_without_lock(struct replacement *replacement, const char *name, struct error *error)
{
    return start(replacement, name, error) && open_old_if_any(replacement, error) &&
           open_folder(replacement, error);
}
