#include "bptree/base/wildcards.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "bptree/base/buffer.h"
#include "bptree/base/file.h"
#include "bptree/base/memory.h"

/* The first name with a wildcard in a path runs from `begin` to `end`. */
struct folder_search {
    const char *path;
    size_t begin;
    size_t end;
    struct file_names *names;
};

static os_cause add_matches(const char *path, struct file_names *names);

static const char *next_character(const char *text)
{
    do
        text++;
    while ((*text & 0xC0) == 0x80);
    return text;
}

/* On a mismatch, the last star takes one more character. */
static bool matches(const char *pattern, const char *end, const char *name)
{
    const char *after_star = NULL;
    const char *star_took = NULL;
    while (*name != '\0') {
        const int wanted = pattern < end ? tolower((unsigned char)*pattern++) : '\0';
        if (wanted == '*') {
            after_star = pattern;
            star_took = name;
        } else if (wanted == '?') {
            name = next_character(name);
        } else if (wanted == tolower((unsigned char)*name)) {
            name++;
        } else if (after_star != NULL) {
            pattern = after_star;
            name = star_took = next_character(star_took);
        } else {
            return false;
        }
    }
    return pattern + strspn(pattern, "*") == end;
}

/* The caller releases it. */
static char *splice(const char *head, size_t head_length, const char *middle, const char *tail)
{
    struct buffer text = {0};
    buffer_format(&text, "%.*s%s%s", (int)head_length, head, middle, tail);
    return text.bytes;
}

static void add_name(const char *path, struct file_names *names)
{
    names->list = memory_grow(names->list, &names->capacity, names->count + 1, sizeof *names->list);
    names->list[names->count++] = splice("", 0, path, "");
}

static os_cause visit(void *context, const char *name)
{
    const struct folder_search *search = context;
    const char *pattern = search->path + search->begin;
    const char *rest = search->path + search->end;
    const bool hidden = name[0] == '.' && (pattern[0] != '.' || name[strspn(name, ".")] == '\0');
    if (hidden || !matches(pattern, rest, name))
        return 0;
    char *path = splice(search->path, search->begin, name, rest);
    os_cause cause = 0;
    if (*rest == '\0')
        add_name(path, search->names);
    else
        cause = add_matches(path, search->names);
    memory_release(path);
    return cause;
}

/* The question mark in the prefix \\?\ of a long Windows path is not a wildcard. */
static const char *first_wildcard(const char *path)
{
    return strpbrk(path + (strncmp(path, "\\\\?\\", 4) == 0 ? 4 : 0), "*?");
}

static os_cause search_folder(const char *path, const char *wildcard, struct file_names *names)
{
    struct folder_search search = {.path = path, .end = (size_t)(wildcard - path), .names = names};
    char *folder = splice(path, search.end, ".", "");
    search.begin = os_folder_length(folder);
    search.end += strcspn(wildcard, "/\\");
    memcpy(folder + search.begin, ".", sizeof ".");
    const os_cause cause = os.list_folder(folder, visit, &search);
    memory_release(folder);
    return cause;
}

static os_cause add_matches(const char *path, struct file_names *names)
{
    const char *wildcard = first_wildcard(path);
    struct os_facts facts;
    const os_cause cause =
        wildcard != NULL ? search_folder(path, wildcard, names) : os.examine_path(path, &facts);
    if (cause == 0 && wildcard == NULL)
        add_name(path, names);
    return cause == ENOENT || cause == ENOTDIR ? 0 : cause;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool wildcards_expand(const char *pattern, struct file_names *names, struct error *error)
{
    const size_t first = names->count;
    if (first_wildcard(pattern) == NULL) {
        add_name(pattern, names);
        return true;
    }
    if (!call_succeeded(add_matches(pattern, names), pattern, "look for the files that match",
                        error))
        return false;
    if (names->count == first)
        return error_set(error, ERROR_MISSING, IN_FILE(pattern), "no file matches");
    qsort(names->list + first, names->count - first, sizeof *names->list, compare_names);
    return true;
}

void file_names_release(struct file_names *names)
{
    for (size_t i = 0; i < names->count; i++)
        memory_release(names->list[i]);
    memory_release(names->list);
    *names = (struct file_names){0};
}
