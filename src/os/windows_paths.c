/* Names of files on Windows. */
#include "bptree/os/windows.h"

#include <string.h>
#include <wchar.h>

#include <winioctl.h>

/* FileRenameInfoEx and its flags, which older headers lack. */
enum {
    RENAME_WITH_FLAGS = 22,
    REPLACE_IF_EXISTS = 1,
    POSIX_SEMANTICS = 2
};

struct rename_request {
    DWORD flags;
    HANDLE folder;
    DWORD name_bytes;
    struct wide_path name;
};

/* What FSCTL_GET_REPARSE_POINT gives for a symbolic link. Offsets and lengths are in bytes. */
struct link_data {
    DWORD tag;
    WORD length;
    WORD reserved;
    WORD target_offset;
    WORD target_length;
    WORD label_offset;
    WORD label_length;
    DWORD flags;
    wchar_t names[MAXIMUM_REPARSE_DATA_BUFFER_SIZE / sizeof(wchar_t)];
};

const char os_how_to_allow_writing[] = "clear that attribute (attrib -r)";

static bool is_slash(char c)
{
    return c == '/' || c == '\\';
}

static size_t drive_length(const char *path)
{
    return path[0] != '\0' && path[1] == ':' ? 2 : 0;
}

size_t os_folder_length(const char *path)
{
    size_t length = strlen(path);
    while (length > drive_length(path) && !is_slash(path[length - 1]))
        length--;
    return length;
}

bool os_is_absolute(const char *path)
{
    return is_slash(path[0]) || drive_length(path) > 0;
}

bool os_names_open_file(const char *path)
{
    (void)path;
    return false;
}

static os_cause widen_both(const char *from, const char *to, struct wide_path *wide_from,
                           struct wide_path *wide_to)
{
    const os_cause cause = widen_path(from, wide_from);
    return cause != 0 ? cause : widen_path(to, wide_to);
}

/* From Windows 10 1607 on, and not on every file system. */
os_cause native_rename_past_readers(const char *from, const char *to)
{
    struct rename_request request = {.flags = REPLACE_IF_EXISTS | POSIX_SEMANTICS};
    struct wide_path source;
    HANDLE file = NULL;
    os_cause cause = widen_both(from, to, &source, &request.name);
    if (cause == 0)
        cause = open_shared(&source, DELETE, 0, &file);
    if (cause != 0)
        return cause;
    request.name_bytes = (DWORD)(wcslen(request.name.text) * sizeof(wchar_t));
    cause = cause_of(SetFileInformationByHandle(file, (FILE_INFO_BY_HANDLE_CLASS)RENAME_WITH_FLAGS,
                                                &request, sizeof request));
    (void)CloseHandle(file); /* nothing was written through it */
    return cause;
}

os_cause native_rename_if_unused(const char *from, const char *to)
{
    struct wide_path source;
    struct wide_path target;
    const os_cause cause = widen_both(from, to, &source, &target);
    if (cause != 0)
        return cause;
    return cause_of(
        MoveFileExW(source.text, target.text, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));
}

os_cause native_link(const char *path, const char *second_path)
{
    struct wide_path first;
    struct wide_path second;
    const os_cause cause = widen_both(path, second_path, &first, &second);
    return cause != 0 ? cause : cause_of(CreateHardLinkW(second.text, first.text, NULL));
}

os_cause native_remove(const char *path)
{
    struct wide_path wide;
    const os_cause cause = widen_path(path, &wide);
    return cause != 0 ? cause : cause_of(DeleteFileW(wide.text));
}

os_cause native_make_folder(const char *path)
{
    struct wide_path wide;
    const os_cause cause = widen_path(path, &wide);
    return cause != 0 ? cause : cause_of(CreateDirectoryW(wide.text, NULL));
}

os_cause native_remove_folder(const char *path)
{
    struct wide_path wide;
    const os_cause cause = widen_path(path, &wide);
    return cause != 0 ? cause : cause_of(RemoveDirectoryW(wide.text));
}

os_cause native_examine_path(const char *path, struct os_facts *facts)
{
    struct wide_path wide;
    HANDLE file = NULL;
    os_cause cause = widen_path(path, &wide);
    if (cause == 0)
        cause = open_shared(&wide, FILE_READ_ATTRIBUTES, 0, &file);
    if (cause != 0)
        return cause;
    cause = native_examine(HandleToLong(file), facts);
    (void)CloseHandle(file);
    return cause;
}

static os_cause read_link(const struct wide_path *path, char target[OS_PATH_BYTES])
{
    struct link_data link;
    HANDLE file = NULL;
    DWORD got = 0;
    os_cause cause = open_shared(path, 0, FILE_FLAG_OPEN_REPARSE_POINT, &file);
    if (cause != 0)
        return cause;
    cause = cause_of(
        DeviceIoControl(file, FSCTL_GET_REPARSE_POINT, NULL, 0, &link, sizeof link, &got, NULL));
    (void)CloseHandle(file);
    if (cause != 0 || link.tag != IO_REPARSE_TAG_SYMLINK)
        return cause != 0 ? cause : EINVAL;
    cause = narrow_text(link.names + link.target_offset / sizeof(wchar_t),
                        link.target_length / (int)sizeof(wchar_t), target, OS_PATH_BYTES);
    if (strncmp(target, "\\??\\", 4) == 0) /* the kernel's spelling of \\?\ */
        target[1] = '\\';
    return cause;
}

/* Makes the last name of a file that exists the one that its folder lists. */
static void spell_as_listed(struct wide_path *path)
{
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(path->text, &entry);
    if (search == INVALID_HANDLE_VALUE)
        return;
    (void)FindClose(search);
    wchar_t *name = wcsrchr(path->text, L'\\') + 1;
    if ((size_t)(name - path->text) + wcslen(entry.cFileName) < WIDE_PATH_UNITS)
        wcscpy(name, entry.cFileName);
}

/* INDEX~1.DAT, another case, and dots or spaces at the end are aliases. A save must not use one. */
os_cause native_follow(const char *path, char target[OS_PATH_BYTES])
{
    struct wide_path wide;
    os_cause cause = widen_path(path, &wide);
    if (cause != 0)
        return cause;
    const DWORD attributes = GetFileAttributesW(wide.text);
    if (attributes != INVALID_FILE_ATTRIBUTES) {
        const bool may_be_link = (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
        cause = may_be_link ? read_link(&wide, target) : EINVAL;
        if (cause != EINVAL)
            return cause;
        spell_as_listed(&wide);
    }
    cause = narrow_text(wide.text, -1, target, OS_PATH_BYTES);
    if (cause != 0)
        return cause;
    const char *name = path + os_folder_length(path);
    return strcmp(target + os_folder_length(target), name) == 0 ? EINVAL : 0;
}

static os_cause visit_all(HANDLE search, WIN32_FIND_DATAW *entry, os_visitor *visit, void *context)
{
    do {
        char name[3 * MAX_PATH];
        os_cause cause = narrow_text(entry->cFileName, -1, name, sizeof name);
        if (cause == 0)
            cause = visit(context, name);
        if (cause != 0)
            return cause;
    } while (FindNextFileW(search, entry));
    return cause_of(GetLastError() == ERROR_NO_MORE_FILES);
}

os_cause native_list_folder(const char *path, os_visitor *visit, void *context)
{
    struct wide_path wide;
    WIN32_FIND_DATAW entry;
    os_cause cause = widen_path(path, &wide);
    if (cause != 0)
        return cause;
    if ((GetFileAttributesW(wide.text) & FILE_ATTRIBUTE_DIRECTORY) == 0)
        return ENOTDIR;
    const size_t length = wcslen(wide.text);
    if (length + sizeof "\\*" > WIDE_PATH_UNITS)
        return ENAMETOOLONG;
    wcscat(wide.text, wide.text[length - 1] == L'\\' ? L"*" : L"\\*");
    HANDLE search = FindFirstFileW(wide.text, &entry);
    if (search == INVALID_HANDLE_VALUE)
        return cause_of(FALSE);
    cause = visit_all(search, &entry, visit, context);
    (void)FindClose(search);
    return cause;
}
