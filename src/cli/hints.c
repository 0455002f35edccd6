#include "bptree/cli/hints.h"

#include <string.h>

#include "bptree/csv/advice.h"
#include "bptree/index/load.h"
#include "bptree/repair/foreign.h"

enum {
    /* A longer command might not fit in the message, and part of one would lose rows. */
    LONGEST_PIPED_TEXT = 200
};

static bool blames_index(const struct error *error)
{
    return error->kind == ERROR_DAMAGE ||
           (error->kind == ERROR_NOT_INDEX && index_first_line_is_bad(error));
}

static bool is_sound_index(const char *name, bool *is_empty)
{
    struct index_file index;
    struct survey survey;
    struct error unread;
    const bool sound =
        index_open(&index, name, &unread) && index_survey(&index, LINES_UNNAMED, &survey, &unread);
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

static bool looks_like_numbers(const char *name)
{
    return name[strspn(name, "0123456789,+-")] == '\0' && strpbrk(name, "0123456789") != NULL;
}

/* Whether each operand is a key, or else each a pair, and all are few enough to quote. */
static bool can_be_piped(const struct request *request, bool as_pairs)
{
    size_t length = 0;
    for (size_t i = 0; i < request->input.file_count; i++) {
        const char *name = request->input.files[i];
        if (!looks_like_numbers(name) || (strchr(name, ',') != NULL) != as_pairs)
            return false;
        length += strlen(name) + 1;
    }
    return length <= LONGEST_PIPED_TEXT;
}

/* Writes all of the operands, `per_line` to a line. */
static void suggest_pipe(const struct request *request, size_t per_line, struct error *error)
{
    const size_t count = request->input.file_count;
    const char *format = per_line == 1 ? "printf '%s\\n'" : "printf '%s,%s\\n'";
    error_append(error, "; if you meant numbers and no file, use a pipe: %s",
                 count == per_line ? "echo" : format);
    for (size_t i = 0; i < count; i++)
        error_append(error, "%s%s", i > 0 && count == per_line ? "," : " ",
                     request->input.files[i]);
    error_append(error, " | bptree %s INDEX -", option_label(request->command));
}

static void suspect_rows_for_files(const struct request *request, struct error *error)
{
    const bool inserts = request->command == OPTION_INSERT;
    bool blames_number = false;
    for (size_t i = 0; i < request->input.file_count; i++)
        blames_number |=
            error->where.file == request->input.files[i] && looks_like_numbers(error->where.file);
    if (!blames_number)
        return;
    const bool are_keys = can_be_piped(request, false);
    if (inserts ? can_be_piped(request, true) : are_keys)
        suggest_pipe(request, 1, error);
    else if (are_keys && request->input.file_count % 2 == 0)
        suggest_pipe(request, 2, error);
    else
        error_append(error, "; numbers come from a file or a pipe, one %s a line",
                     inserts ? "key,value" : "key");
    if (inserts && are_keys)
        error_append(error, "; " KEYS_ALONE_ADVICE);
}

void add_hints(const struct request *request, struct error *error)
{
    const bool changes = request->command == OPTION_INSERT || request->command == OPTION_DELETE;
    if (error->kind == ERROR_CLOSED_PIPE)
        return;
    if (changes && (error->kind == ERROR_SYSTEM || error->kind == ERROR_MISSING))
        suspect_rows_for_files(request, error);
    if (changes)
        suspect_swap(request, error);
    if (blames_index(error))
        suspect_other_program(request, error);
}
