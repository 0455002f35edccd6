/* Finds the file of a program on Windows, by the name that a user would type in cmd. */
#include "bptree/os/windows.h"

#include <string.h>
#include <wchar.h>

enum {
    SETTING_UNITS = 32768 /* the system's limit */
};

struct search {
    struct wide_path name;
    bool has_dot;
    wchar_t endings[SETTING_UNITS]; /* PATHEXT */
    wchar_t folders[SETTING_UNITS]; /* PATH */
};

static void read_setting(const wchar_t *name, wchar_t value[SETTING_UNITS], const wchar_t *usual)
{
    const DWORD length = GetEnvironmentVariableW(name, value, SETTING_UNITS);
    if (length == 0 || length >= SETTING_UNITS)
        wcscpy(value, usual);
}

/* Takes the next item of a list such as  a;"b;c";;d  without its quotes. False at the end. */
static bool take_item(const wchar_t **list, struct wide_path *item)
{
    const wchar_t *at = *list + wcsspn(*list, L";");
    size_t length = 0;
    if (*at == L'\0')
        return false;
    for (bool in_quotes = false; *at != L'\0' && (in_quotes || *at != L';'); at++) {
        if (*at == L'"')
            in_quotes = !in_quotes;
        else if (length + 1 < WIDE_PATH_UNITS)
            item->text[length++] = *at;
    }
    item->text[length] = L'\0';
    *list = at;
    return true;
}

/* `folder` is empty for the current one. */
static bool has_file(const wchar_t *folder, const wchar_t *name, const wchar_t *ending,
                     struct wide_path *found)
{
    struct wide_path path;
    if (wcslen(folder) + wcslen(name) + wcslen(ending) + sizeof "\\" > WIDE_PATH_UNITS)
        return false;
    wcscpy(path.text, folder);
    if (folder[0] != L'\0')
        wcscat(path.text, L"\\");
    wcscat(wcscat(path.text, name), ending);
    const DWORD length = GetFullPathNameW(path.text, WIDE_PATH_UNITS, found->text, NULL);
    if (length == 0 || length >= WIDE_PATH_UNITS)
        return false;
    const DWORD attributes = GetFileAttributesW(found->text);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0;
}

/* "tree.v2" may be that file, or else "tree.v2.exe". "tree" is never a program by itself. */
static bool has_program(const wchar_t *folder, const struct search *search, struct wide_path *found)
{
    struct wide_path ending;
    if (search->has_dot && has_file(folder, search->name.text, L"", found))
        return true;
    for (const wchar_t *rest = search->endings; take_item(&rest, &ending);) {
        if (has_file(folder, search->name.text, ending.text, found))
            return true;
    }
    return false;
}

os_cause find_program(const char *name, struct wide_path *found)
{
    struct search search;
    struct wide_path folder;
    const size_t folder_length = os_folder_length(name);
    if (MultiByteToWideChar(CP_UTF8, 0, name, -1, search.name.text, WIDE_PATH_UNITS) == 0)
        return cause_of(FALSE);
    search.has_dot = strchr(name + folder_length, '.') != NULL;
    read_setting(L"PATHEXT", search.endings, L".COM;.EXE;.BAT;.CMD");
    read_setting(L"PATH", search.folders, L"");
    if (has_program(L"", &search, found))
        return 0;
    for (const wchar_t *rest = search.folders; folder_length == 0 && take_item(&rest, &folder);) {
        if (has_program(folder.text, &search, found))
            return 0;
    }
    return ENOENT;
}
