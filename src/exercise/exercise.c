#include "bptree/exercise/exercise.h"

#include <inttypes.h>

static bool fail_with(const struct buffer *text, enum error_kind kind, const char *summary,
                      struct error *error)
{
    return text->failed ? error_no_memory(error) : error_set(error, kind, NOWHERE, "%s", summary);
}

static bool refuse_left_out(const struct script *script, const struct action *action,
                            const struct tree *tree, struct error *error)
{
    error_set(error, ERROR_INPUT, NOWHERE,
              "subtree [...] number %" PRId64 " is left out of the tree after 'from'; write its "
              "nodes in its place, as they are needed for: %s",
              tree->needed->keys[0], verb_names[action->verb]);
    for (size_t i = 0; i < verb_key_count(action->verb); i++)
        error_append(error, " %s", script->keys.names[action->keys[i]].word);
    return false;
}

/* The steps are first taken unseen, since a document is of no use with a verdict in the middle. */
static bool work_on_tree(const struct exercise *exercise, const struct script *script,
                         struct tree *tree, struct buffer *out, struct error *error)
{
    const struct actions all = script_actions(script);
    const struct show_options *show = &exercise->show;
    struct actions sound = all;
    if (!actions_apply(all, tree, &sound.end))
        return error_no_memory(error);
    if (sound.end == all.end && exercise->answer.text != NULL)
        return marking_run(script, &exercise->shape, exercise->answer, out, error);
    if (sound.end == all.end)
        return show_actions(exercise, all, &script->keys, out, error);

    if (format_is_lines(show->medium.format) && !show->last_only && sound.end > sound.first) {
        if (!show_actions(exercise, sound, &script->keys, out, error))
            return false;
        buffer_add_text(out, "\n");
    }
    if (tree->needed != NULL)
        return refuse_left_out(script, sound.end, tree, error);
    verdict_on_expected(script, exercise, sound.end, tree, out);
    return fail_with(out, ERROR_WRONG_ANSWER, "the tree is not as expected", error);
}

static bool work_script(const struct exercise *exercise, const struct script *script,
                        struct buffer *out, struct buffer *faults, struct error *error)
{
    struct tree tree;
    if (!verdict_on_given(script, exercise, faults))
        return fail_with(faults, ERROR_INPUT,
                         "an exercise cannot start from a tree that is not valid", error);
    tree_init(&tree, exercise->shape);
    const bool done = work_on_tree(exercise, script, &tree, out, error);
    tree_release(&tree);
    return done;
}

bool exercise_work(const struct exercise *exercise, struct buffer *out, struct buffer *faults,
                   struct error *error)
{
    if (exercise->show.as_question && exercise->show.medium.format == FORMAT_BRACKETS) {
        buffer_format(out, "%s\n", exercise->words);
        return true;
    }
    struct script *script = memory_zeroed(1, sizeof *script);
    if (script == NULL)
        return error_no_memory(error);
    const bool done = script_read(script, exercise->words, exercise->load_per_leaf, error) &&
                      work_script(exercise, script, out, faults, error);
    key_table_release(&script->keys);
    memory_release(script);
    return done;
}
