/* The first half of a replacement: finding the file, and becoming its only writer. */
#include "bptree/base/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>

#include "bptree/base/report.h"
#include "bptree/os/os.h"

enum {
    MAX_LINKS = 40,
    SILENT_WAIT_MS = 1000,
    POLL_MS = 2,
    LONGEST_PLAIN_NAME = 200
};

struct wait {
    uint64_t began_ms;
    bool announced;
};

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (size_t)(slash - path) + 1;
}

/* Makes `path` its first `kept` bytes and then `tail`. */
static bool set_tail(char path[REPLACE_PATH_BYTES], size_t kept, const char *tail)
{
    const size_t length = strlen(tail);
    if (kept + length >= REPLACE_PATH_BYTES) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + kept, tail, length + 1);
    return true;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static bool follow_links(char path[REPLACE_PATH_BYTES])
{
    for (int links = 0; links < MAX_LINKS; links++) {
        char target[REPLACE_PATH_BYTES + 1];
        const ssize_t length = os.read_link(path, target, REPLACE_PATH_BYTES);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        target[length] = '\0';
        if (!set_tail(path, target[0] == '/' ? 0 : folder_length(path), target))
            return false;
    }
    errno = ELOOP;
    return false;
}

static uint64_t hash_name(const char *name)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (; *name != '\0'; name++)
        hash = (hash ^ (unsigned char)*name) * UINT64_C(0x100000001B3);
    return hash;
}

/* A file's temporary name is always the same, so what a killed writer leaves cannot pile up. */
static bool name_paths(struct replacement *replacement)
{
    const size_t folder = folder_length(replacement->path);
    const char *base = replacement->path + folder;
    char name[LONGEST_PLAIN_NAME + sizeof "..bptree-tmp"];
    if (strlen(base) <= LONGEST_PLAIN_NAME)
        (void)snprintf(name, sizeof name, ".%.*s.bptree-tmp", LONGEST_PLAIN_NAME, base);
    else
        (void)snprintf(name, sizeof name, ".%016" PRIx64 ".bptree-tmp", hash_name(base));

    memcpy(replacement->folder_path, replacement->path, folder);
    memcpy(replacement->temporary_path, replacement->path, folder);
    return set_tail(replacement->folder_path, folder, ".") &&
           set_tail(replacement->temporary_path, folder, name);
}

static bool take_lock(struct file file, struct wait *wait, struct error *error)
{
    while (os.lock(file.fd, wait->announced ? LOCK_EX : LOCK_EX | LOCK_NB) != 0) {
        if (errno != EWOULDBLOCK && errno != EINTR)
            return error_from_errno(error, file.name, "lock it");
        if (!wait->announced && os_clock_ms() - wait->began_ms >= SILENT_WAIT_MS) {
            report_note(IN_FILE(file.name), "waiting for another writer to finish");
            wait->announced = true;
        }
        os_sleep_ms(POLL_MS);
    }
    return true;
}

static bool refuse_read_only(const char *name, struct error *error)
{
    return error_set(error, ERROR_SYSTEM, IN_FILE(name),
                     "is read-only; to change it, give yourself write permission (chmod u+w)");
}

/* Whether the path leads to a file, which must then be one that may be replaced. */
static bool examine_path(const struct replacement *replacement, struct stat *status, bool *exists,
                         struct error *error)
{
    const char *name = replacement->old.name;
    *exists = os.stat_path(replacement->path, status) == 0;
    if (!*exists)
        return errno == ENOENT || error_from_errno(error, name, "open");
    if (!file_require_regular(name, status, error))
        return false;
    /* The mode is checked as well as the open, because root can open anything. */
    return (status->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0 || refuse_read_only(name, error);
}

/* A file that does not exist yet has nothing to lock, so its folder stands in. */
static bool lock_file_or_folder(struct replacement *replacement, bool exists, struct wait *wait,
                                struct error *error)
{
    struct file *old = &replacement->old;
    if (!exists)
        return take_lock(replacement->folder, wait, error);
    old->fd = file_open(replacement->path, O_RDWR, 0);
    if (old->fd < 0)
        return error_from_errno(error, old->name, "open it for writing");
    return take_lock(*old, wait, error) && file_status(*old, &replacement->old_status, error);
}

/* A lock does not follow a rename: `*current` says whether the path still leads to what is held. */
static bool try_lock(struct replacement *replacement, struct wait *wait, bool *current,
                     struct error *error)
{
    const struct stat *held = &replacement->old_status;
    struct stat status;
    bool existed = false;
    bool exists = false;
    if (!examine_path(replacement, &status, &existed, error))
        return false;
    replacement->folder.fd = file_open(replacement->folder_path, O_RDONLY | O_DIRECTORY, 0);
    if (replacement->folder.fd < 0)
        return error_from_errno(error, replacement->old.name, "open its folder");
    if (!lock_file_or_folder(replacement, existed, wait, error) ||
        !examine_path(replacement, &status, &exists, error))
        return false;
    *current = exists == existed &&
               (!exists || (status.st_dev == held->st_dev && status.st_ino == held->st_ino));
    return true;
}

bool replace_lock(struct replacement *replacement, const char *name, struct error *error)
{
    const struct file closed = {-1, name};
    *replacement = (struct replacement){.old = closed, .folder = closed, .temporary = closed};
    if (!set_tail(replacement->path, 0, name) || !follow_links(replacement->path) ||
        !name_paths(replacement))
        return error_from_errno(error, name, "open");

    struct wait wait = {.began_ms = os_clock_ms()};
    for (bool current = false; !current;) {
        file_close(&replacement->old);
        file_close(&replacement->folder);
        if (!try_lock(replacement, &wait, &current, error))
            return false;
    }
    /* Left by a killed writer, if it is there. One that will not go fails replace_begin. */
    (void)os.unlink(replacement->temporary_path);
    return true;
}
