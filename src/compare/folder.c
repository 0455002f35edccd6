#include "bptree/compare/folder.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    /* Each level takes a path's room on the stack. */
    DEEPEST_REMOVAL = 32
};

struct file_path path_in(const char *folder, const char *name)
{
    struct file_path path;
    const char *slash = os_folder_length(folder) == strlen(folder) ? "" : "/";
    const int length = snprintf(path.text, sizeof path.text, "%s%s%s", folder, slash, name);
    if (*folder == '\0' || length < 0 || (size_t)length >= sizeof path.text)
        path.text[0] = '\0';
    return path;
}

struct file_path rows_path(const char *folder, size_t run)
{
    char name[32];
    (void)snprintf(name, sizeof name, "%zu.csv", run + 1);
    return path_in(folder, name);
}

static bool is_dot_or_dots(const char *name)
{
    return strcmp(name, ".") == 0 || strcmp(name, "..") == 0;
}

static os_cause refuse_entry(void *context, const char *name)
{
    (void)context;
    return is_dot_or_dots(name) ? 0 : EEXIST;
}

bool folder_is_empty(const char *folder)
{
    return os.list_folder(folder, refuse_entry, NULL) == 0;
}

/* With no `parent` it is here, since a short path suits any program and is easy to type again. */
static os_cause make_numbered(const char *parent, uint64_t number, struct file_path *folder)
{
    os_cause cause = EEXIST;
    for (; cause == EEXIST; number++) {
        (void)snprintf(folder->text, sizeof folder->text, "compare-%" PRIu64, number);
        if (parent != NULL)
            *folder = path_in(parent, folder->text);
        cause = os.make_folder(folder->text);
    }
    return cause;
}

bool folder_open(const char *wished, uint64_t seed, struct file_path *folder, bool *is_new,
                 struct error *error)
{
    const char *temporary = os_setting("TMPDIR") ? os_setting("TMPDIR") : os_setting("TEMP");
    os_cause cause = wished != NULL ? os.make_folder(wished) : make_numbered(NULL, seed, folder);
    if (wished != NULL)
        (void)snprintf(folder->text, sizeof folder->text, "%s", wished);
    else if (cause != 0)
        cause = make_numbered(temporary != NULL ? temporary : "/tmp", seed, folder);
    *is_new = cause == 0;
    if (cause == EEXIST)
        return folder_is_empty(wished) ||
               error_set(error, ERROR_USAGE, IN_FILE(wished),
                         "is there already, and --folder needs a new or an empty folder");
    if (!call_succeeded(cause, wished, "make a folder to work in", error))
        error->kind = ERROR_USAGE;
    return cause == 0;
}

struct removal {
    const char *path;
    uint32_t depth;
};

static os_cause remove_entry(void *context, const char *name);

/* A link goes by one of the first two calls, so only a true folder is entered. */
static os_cause remove_at(struct removal removal)
{
    os_cause cause = os.remove(removal.path);
    if (cause == 0 || cause == ENOENT || os.remove_folder(removal.path) == 0)
        return 0;
    if (removal.depth == DEEPEST_REMOVAL)
        return ENAMETOOLONG;
    const os_cause listing = os.list_folder(removal.path, remove_entry, &removal);
    if (listing == ENOTDIR)
        return cause;
    return listing != 0 ? listing : os.remove_folder(removal.path);
}

static os_cause remove_entry(void *context, const char *name)
{
    const struct removal *folder = context;
    const struct file_path path = path_in(folder->path, name);
    return is_dot_or_dots(name) ? 0 : remove_at((struct removal){path.text, folder->depth + 1});
}

os_cause remove_all(const char *path)
{
    uint64_t began_ms = 0;
    os_cause cause = 0;
    do
        cause = remove_at((struct removal){path, 0});
    while (file_should_retry(cause, &began_ms));
    return cause;
}

/* The error cannot borrow the path, which does not outlast the caller. */
static void check_call(os_cause cause, const char *action, const char *path, struct error *error)
{
    if (!call_succeeded(cause, NULL, action, error))
        error_append(error, " (%s)", path);
}

void folder_renew(const char *folder, struct error *error)
{
    if (!has_error(error))
        check_call(remove_all(folder), "empty a folder", folder, error);
    if (!has_error(error))
        check_call(os.make_folder(folder), "make a folder", folder, error);
}

void save_text(const char *path, const struct buffer *text, struct error *error)
{
    struct file file = {OS_CLOSED, NULL};
    if (has_error(error))
        return;
    (void)os.remove(path); /* if it stays, the next call says so */
    check_call(file_open(path, OS_CREATE, &file.handle), "create a file", path, error);
    if (has_error(error))
        return;
    if (!file_write(file, text->bytes, text->length, error) || !file_finish(&file, error))
        error_append(error, " (%s)", path);
    file_close(&file);
}

void save_rows(const char *folder, const struct test_case *test, size_t run)
{
    const struct case_run *change = &test->runs[run];
    struct buffer text = {0};
    for (size_t i = 0; i < change->row_count; i++) {
        const struct pair row = test->rows[change->first_row + i];
        const int64_t fields[] = {row.key, row.value};
        buffer_add_numbers(&text, fields, change->command == RUN_INSERT ? 2 : 1, ",");
        buffer_add_text(&text, "\n");
    }
    save_text(rows_path(folder, run).text, &text, test->error);
    buffer_release(&text);
}

static os_cause list_file(void *list, const char *name)
{
    struct os_facts facts;
    if (os.examine_path(name, &facts) == 0 && facts.kind == OS_REGULAR)
        buffer_format(list, "%s/%" PRIu64 "\n", name, facts.size);
    return 0;
}

struct buffer list_current_folder(void)
{
    struct buffer list = {0};
    (void)os.list_folder(".", list_file, &list); /* if that fails, there is no file to name */
    return list;
}
