#include "bptree/cli/output.h"

#include <string.h>

#include "bptree/base/path.h"
#include "bptree/repair/foreign.h"

/* What --output names. */
struct target {
    const char *name;
    struct os_facts facts; /* those of an empty file with no number, if it does not exist */
    bool exists;
};

static bool examine_target(const char *name, struct target *target, struct error *error)
{
    *target = (struct target){.name = name, .facts.kind = OS_REGULAR};
    const os_cause cause = os.examine_path(name, &target->facts);
    target->exists = cause == 0;
    return cause == ENOENT || call_succeeded(cause, name, "open", error);
}

static bool handle_is_target(os_handle handle, const struct target *target)
{
    struct os_facts facts;
    return os.examine(handle, &facts) == 0 && file_is_same(&facts, &target->facts);
}

/* The names are compared too, because some systems have no numbers for their files. */
static bool name_is_target(const char *name, const struct target *target)
{
    struct os_facts facts;
    if (strcmp(name, "-") == 0)
        return handle_is_target(OS_INPUT, target);
    return strcmp(name, target->name) == 0 ||
           (os.examine_path(name, &facts) == 0 && file_is_same(&facts, &target->facts));
}

static bool is_an_input(const struct request *request, const struct target *target)
{
    bool found = false;
    for (size_t i = 0; i < request->input.file_count; i++)
        found |= name_is_target(request->input.files[i], target);
    for (size_t i = 0; i < request->word_count; i++)
        found |= strcmp(request->words[i], "-") == 0 && name_is_target("-", target);
    return found;
}

/* Such a target is written where it is, as the shell's >> would do. Any other is replaced. */
static bool is_written_in_place(const struct target *target)
{
    if (!target->exists)
        return false;
    if (target->facts.kind != OS_REGULAR)
        return target->facts.kind == OS_STREAM;
    return os_names_open_file(target->name) || handle_is_target(OS_OUTPUT, target) ||
           handle_is_target(OS_ERRORS, target);
}

static bool refuse(const struct target *target, const char *what, struct error *error)
{
    return USAGE_ERROR(error, "--output %s is %s, which would be lost; name another file",
                       quote_text(target->name).text, what);
}

static bool refuse_an_index(const struct target *target, struct error *error)
{
    struct index_file index;
    struct error fault;
    const bool opens = index_open(&index, target->name, &fault);
    const bool is_unread = !opens && fault.kind == ERROR_SYSTEM;
    const bool is_index = !is_unread && index_is_recognised(&index, opens ? NULL : &fault);
    file_close(&index.file);
    if (is_unread)
        *error = fault;
    return is_index ? refuse(target, "an index", error) : !is_unread;
}

static bool is_named_like_rows(const char *name)
{
    return path_has_ending(name, ".csv") || path_has_ending(name, ".tsv");
}

static bool check_target(const struct request *request, struct target *target, struct error *error)
{
    if (!examine_target(request->output, target, error))
        return false;
    if (target->facts.kind != OS_REGULAR)
        return true;
    if (request->index != NULL && name_is_target(request->index, target))
        return refuse(target, "the index", error);
    if (is_an_input(request, target))
        return refuse(target, "an input", error);
    if (!target->exists || is_written_in_place(target))
        return true;
    /* As in "-i x.dat --trace -o *.csv", where the name of the trace was forgotten. */
    const bool reads_rows = request->command == OPTION_INSERT || request->command == OPTION_DELETE;
    if (reads_rows && is_named_like_rows(target->name))
        return refuse(target, "named like a file of rows", error);
    return refuse_an_index(target, error);
}

bool output_check(const struct request *request, struct error *error)
{
    struct target target;
    return request->output == NULL || check_target(request, &target, error);
}

static bool open_in_place(struct output *output, const struct target *target, struct error *error)
{
    output->file.name = target->name;
    for (os_handle standard = OS_OUTPUT; standard <= OS_ERRORS; standard++) {
        if (handle_is_target(standard, target)) {
            output->file.handle = standard;
            return true;
        }
    }
    return call_succeeded(file_open(target->name, OS_APPEND, &output->file.handle), target->name,
                          "open it for writing", error);
}

bool output_open(struct output *output, const struct request *request, struct buffer *text,
                 struct error *error)
{
    struct target target;
    *output = (struct output){.file = STANDARD_OUTPUT, .text = text, .request = request};
    if (request->output == NULL)
        return true;
    /* Checked again, because the run may have waited long for its index or its input. */
    if (!check_target(request, &target, error))
        return false;
    if (is_written_in_place(&target))
        return open_in_place(output, &target, error);
    output->replaces = true;
    if (!replace_without_lock(&output->replacement, target.name, error) ||
        !replace_begin(&output->replacement, error))
        return false;
    output->file = output->replacement.temporary;
    return true;
}

static bool is_opened_in_place(const struct output *output)
{
    return !output->replaces && output->file.handle > OS_ERRORS;
}

bool output_flush(struct output *output, struct error *error)
{
    if (!buffer_flush(output->text, output->file, error))
        return false;
    if (is_opened_in_place(output))
        return file_finish(&output->file, error);
    if (!output->replaces || !file_is_open(output->replacement.temporary))
        return true;
    /* Nothing has locked the name, so it may have become an index's meanwhile. */
    return replace_sync(&output->replacement, error) && output_check(output->request, error);
}

bool output_finish(struct output *output, struct error *error)
{
    return output_flush(output, error) &&
           (!output->replaces || replace_commit(&output->replacement, error));
}

void output_close(struct output *output)
{
    if (output->request->output == NULL)
        return;
    if (output->replaces)
        replace_end(&output->replacement);
    else if (file_is_open(output->file))
        (void)buffer_flush(output->text, output->file, &(struct error){0}); /* the run has failed */
    if (is_opened_in_place(output))
        file_close(&output->file);
    output->text->length = 0;
}
