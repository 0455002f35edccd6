#include "bptree/cli/output.h"

#include <string.h>

/* Where the system has no numbers for its files, only the names can be compared. */
static bool is_same_file(const char *name, const char *output, const struct os_facts *target)
{
    struct os_facts facts;
    const os_cause cause =
        strcmp(name, "-") == 0 ? os.examine(OS_INPUT, &facts) : os.examine_path(name, &facts);
    if (cause != 0 || target->number == 0)
        return strcmp(name, output) == 0;
    return facts.volume == target->volume && facts.number == target->number;
}

bool output_check(const struct request *request, struct error *error)
{
    const char *output = request->output;
    struct os_facts target;
    if (output == NULL)
        return true;
    const os_cause cause = os.examine_path(output, &target);
    if (cause == ENOENT)
        target.number = 0;
    else if (!call_succeeded(cause, output, "open", error))
        return false;

    bool is_input =
        request->answer_file != NULL && is_same_file(request->answer_file, output, &target);
    for (size_t i = 0; i < request->input.file_count; i++)
        is_input |= is_same_file(request->input.files[i], output, &target);
    for (size_t i = 0; i < request->word_count; i++)
        is_input |= strcmp(request->words[i], "-") == 0 && is_same_file("-", output, &target);
    if (!is_input && (request->index == NULL || !is_same_file(request->index, output, &target)))
        return true;
    return USAGE_ERROR(error, "--output %s is %s, which would be lost; name another file",
                       quote_text(output).text, is_input ? "an input" : "the index");
}

bool output_open(struct output *output, const struct request *request, struct buffer *text,
                 struct error *error)
{
    output->file = STANDARD_OUTPUT;
    output->text = text;
    output->replaces = request->output != NULL;
    if (!output->replaces)
        return true;
    if (!replace_lock(&output->replacement, request->output, error) ||
        !replace_begin(&output->replacement, error) ||
        !replace_unlock_folder(&output->replacement, error))
        return false;
    output->file = output->replacement.temporary;
    return true;
}

bool output_flush(struct output *output, struct error *error)
{
    return buffer_flush(output->text, output->file, error) &&
           (!output->replaces || replace_sync(&output->replacement, error));
}

bool output_finish(struct output *output, struct error *error)
{
    return output_flush(output, error) &&
           (!output->replaces || replace_commit(&output->replacement, error));
}

void output_close(struct output *output)
{
    if (!output->replaces)
        return;
    output->text->length = 0;
    replace_end(&output->replacement);
}
