/* Names of files, and of failures, on POSIX systems. */
#include "bptree/os/posix.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

const char os_how_to_allow_writing[] = "give yourself write permission (chmod u+w)";

void native_describe(os_cause cause, char *words, size_t capacity)
{
    (void)snprintf(words, capacity, "%s", strerror(cause));
}

size_t os_folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (size_t)(slash - path) + 1;
}

bool os_is_absolute(const char *path)
{
    return path[0] == '/';
}

bool os_names_open_file(const char *path)
{
    return fnmatch("/dev/fd/*", path, FNM_PATHNAME) == 0 ||
           fnmatch("/proc/*/fd/*", path, FNM_PATHNAME) == 0;
}

os_cause native_rename_past_readers(const char *from, const char *to)
{
    return cause_of(rename(from, to));
}

os_cause native_rename_if_unused(const char *from, const char *to)
{
    return native_rename_past_readers(from, to);
}

os_cause native_link(const char *path, const char *second_path)
{
    return cause_of(link(path, second_path));
}

os_cause native_remove(const char *path)
{
    return cause_of(unlink(path));
}

os_cause native_make_folder(const char *path)
{
    return cause_of(mkdir(path, 0777));
}

os_cause native_remove_folder(const char *path)
{
    return cause_of(rmdir(path));
}

static enum os_kind kind_of(mode_t mode)
{
    if (S_ISREG(mode))
        return OS_REGULAR;
    if (S_ISDIR(mode))
        return OS_FOLDER;
    return S_ISBLK(mode) ? OS_OTHER_KIND : OS_STREAM;
}

os_cause facts_of(int result, const struct stat *status, struct os_facts *facts)
{
    if (result != 0)
        return cause_of(result);
    *facts = (struct os_facts){
        .kind = kind_of(status->st_mode),
        .size = (uint64_t)status->st_size,
        .mode = status->st_mode & 07777U,
        .owner = {status->st_uid, status->st_gid},
        .volume = (uint64_t)status->st_dev,
        .number = status->st_ino,
    };
    return 0;
}

os_cause native_examine_path(const char *path, struct os_facts *facts)
{
    struct stat status;
    return facts_of(stat(path, &status), &status, facts);
}

os_cause native_follow(const char *path, char target[OS_PATH_BYTES])
{
    const ssize_t length = readlink(path, target, OS_PATH_BYTES);
    if (length < 0)
        return cause_of(length);
    if (length == OS_PATH_BYTES)
        return ENAMETOOLONG;
    target[length] = '\0';
    return 0;
}

os_cause native_list_folder(const char *path, os_visitor *visit, void *context)
{
    DIR *folder = opendir(path);
    if (folder == NULL)
        return errno;
    os_cause cause = 0;
    for (bool more = true; more && cause == 0;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        more = entry != NULL;
        cause = more ? visit(context, entry->d_name) : errno;
    }
    (void)closedir(folder); /* it was only read */
    return cause;
}
