/* The commands that write an index: -c, -i and -d. */
#include "bptree/cli/cli.h"

#include "bptree/base/report.h"
#include "bptree/cli/edit.h"
#include "bptree/index/load.h"
#include "bptree/index/save.h"

bool command_create(const struct request *request, struct buffer *out, struct error *error)
{
    const struct tree empty = {.shape = request->shape};
    struct replacement replacement;
    (void)out;
    const bool created = replace_lock(&replacement, request->index, error) &&
                         index_save(&empty, &replacement, error);
    replace_end(&replacement);
    return created;
}

/* If what was given as the rows is a sound index, that is the likelier mistake. Always false. */
static bool suspect_swap(const struct request *request, struct error *error)
{
    struct index_file index;
    struct tree tree = {0};
    struct error unread;
    const bool is_index =
        index_open(&index, request->input.files[0], &unread) && index_load(&index, &tree, &unread);
    /* An empty index could also be a list of one key, so it takes more to be sure. */
    if (is_index && (tree.root != NULL || index_first_line_is_bad(error)))
        error_set(error, ERROR_INPUT, IN_FILE(request->input.files[0]),
                  "is an index, not a file of rows; are the operands swapped? The order is: "
                  "bptree %s INDEX FILE",
                  option_label(request->command));
    else if (is_index && error->kind == ERROR_DAMAGE)
        error_append(error, " (or are the operands swapped? INDEX comes first)");
    tree_release(&tree);
    file_close(&index.file);
    return false;
}

static bool edit_and_save(const struct request *request, const struct index_file *index,
                          struct replacement *replacement, struct buffer *out, struct error *error)
{
    struct tree tree;
    struct edit_result result = {0};
    const bool done = index_load(index, &tree, error) &&
                      edit_tree(&tree, request, out, &result, error) &&
                      (!result.changed || index_save(&tree, replacement, error));
    tree_release(&tree);
    if (!done)
        return false;
    edit_report(&result, request);
    if (result.changed && index->layout != LAYOUT_PREORDER)
        report_note(IN_FILE(request->index), "converted from the %s layout to the %s layout",
                    layout_name(index->layout), layout_name(LAYOUT_PREORDER));
    return true;
}

static bool change_locked(const struct request *request, struct replacement *replacement,
                          struct buffer *out, struct error *error)
{
    struct index_file index;
    if (!file_is_open(replacement->old))
        return index_missing(request->index, error);
    return index_examine(&index, replacement->old, error) &&
           edit_and_save(request, &index, replacement, out, error);
}

bool command_change(const struct request *request, struct buffer *out, struct error *error)
{
    struct replacement replacement;
    const bool locked = replace_lock(&replacement, request->index, error);
    const bool done = locked && change_locked(request, &replacement, out, error);
    replace_end(&replacement);
    if (done || (locked && (error->kind == ERROR_SYSTEM || error->kind == ERROR_MEMORY)))
        return done;
    return suspect_swap(request, error);
}
