#include "bptree/cli/hints.h"

#include <string.h>

#include "bptree/index/load.h"
#include "bptree/repair/foreign.h"

static bool blames_index(const struct error *error)
{
    return error->kind == ERROR_DAMAGE || index_first_line_is_bad(error);
}

static bool is_sound_index(const char *name, bool *is_empty)
{
    struct index_file index;
    struct survey survey;
    struct error unread;
    const bool sound = index_open(&index, name, &unread) && index_survey(&index, &survey, &unread);
    file_close(&index.file);
    *is_empty = sound && survey.height == 0;
    return sound;
}

/* If what was given as the rows is a sound index, that is the likelier mistake. */
static void suspect_swap(const struct request *request, struct error *error)
{
    const char *name = request->input.files[0];
    bool is_empty = false;
    if (!is_sound_index(name, &is_empty))
        return;
    /* An empty index could also be a list of one key, so it takes more to be sure. */
    if (!is_empty || index_first_line_is_bad(error))
        error_set(error, ERROR_INPUT, IN_FILE(name),
                  "is an index, not a file of rows; are the operands swapped? The order is: "
                  "bptree %s INDEX FILE",
                  option_label(request->command));
    else if (error->kind == ERROR_DAMAGE)
        error_append(error, " (or are the operands swapped? INDEX comes first)");
}

/* The advice to salvage goes with the error's kind, and would only mislead here. */
static void suspect_other_program(const struct request *request, struct error *error)
{
    struct index_file index;
    struct error unread;
    const bool readable =
        index_open(&index, request->index, &unread) || index_first_line_is_bad(&unread);
    if (readable && index_seems_foreign(&index, FOREIGN_SAMPLE_BYTES)) {
        error_append(error, "; " FOREIGN_CURE);
        error->kind = ERROR_INPUT;
    }
    file_close(&index.file);
}

static bool looks_like_a_row(const char *name)
{
    return name != NULL && name[0] != '\0' && name[strspn(name, "0123456789,-")] == '\0';
}

static void suspect_row_for_file(const struct request *request, struct error *error)
{
    const char *name = error->where.file;
    for (size_t i = 0; i < request->input.file_count; i++) {
        if (name == request->input.files[i] && looks_like_a_row(name))
            error_append(
                error, "; if this is a row and no file, use a pipe: echo %.40s | bptree %s INDEX -",
                name, option_label(request->command));
    }
}

void add_hints(const struct request *request, struct error *error)
{
    const bool changes = request->command == OPTION_INSERT || request->command == OPTION_DELETE;
    if (error->kind == ERROR_MEMORY || error->kind == ERROR_CLOSED_PIPE)
        return;
    if (changes && (error->kind == ERROR_SYSTEM || error->kind == ERROR_MISSING))
        suspect_row_for_file(request, error);
    if (changes)
        suspect_swap(request, error);
    if (blames_index(error))
        suspect_other_program(request, error);
}
