#include "bptree/exercise/exercise.h"

#include <inttypes.h>

#include "bptree/exercise/diagnosis.h"

static bool refuse_left_out(const struct script *script, const struct action *action,
                            const struct tree *tree, struct error *error)
{
    error_set(error, ERROR_INPUT, NOWHERE,
              "subtree [...] number %" PRIu32 " is left out of the tree after 'from'; write its "
              "nodes in its place, as they are needed for: %s",
              node_left_out_number(tree->needed), verb_names[action->verb]);
    for (size_t i = 0; i < verb_key_count(action->verb); i++)
        error_append(error, " %s", script->keys.names[action->keys[i]].word);
    return false;
}

/*
 * Takes the steps without showing them, to see whether all can be taken. If not, plain lines show
 * the steps up to that point. A document shows none, since it would be of no use half finished.
 */
static bool try_steps(const struct exercise *exercise, const struct script *script,
                      struct tree *tree, struct buffer *out, struct error *error)
{
    const struct actions all = script_actions(script);
    const struct show_options *show = &exercise->show;
    struct actions sound = all;
    sound.end = actions_apply(all, tree);
    if (sound.end == all.end)
        return true;

    if (format_is_lines(show->medium.format) && !show->last_only && sound.end > sound.first) {
        if (!show_actions(&exercise->shape, show, sound, &script->keys, out, error))
            return false;
        buffer_add_text(out, "\n");
    }
    if (tree->needed != NULL)
        return refuse_left_out(script, sound.end, tree, error);
    diagnose_expected(script, exercise, sound.end, tree, out);
    return error_set(error, ERROR_WRONG_ANSWER, NOWHERE, "the tree is not as expected");
}

static bool check_script(const struct exercise *exercise, const struct script *script,
                         struct buffer *out, struct buffer *faults, struct error *error)
{
    struct tree tree;
    if (!diagnose_given(script, exercise, faults))
        return error_set(error, ERROR_INPUT, NOWHERE,
                         "an exercise cannot start from a tree that is not valid");
    tree_init(&tree, exercise->shape);
    const bool done = try_steps(exercise, script, &tree, out, error);
    tree_release(&tree);
    return done;
}

struct script *exercise_prepare(const struct exercise *exercise, struct buffer *out,
                                struct buffer *faults, struct error *error)
{
    struct script *script = memory_zeroed(1, sizeof *script);
    if (script_read(script, exercise->words, exercise->load_per_leaf, error) &&
        check_script(exercise, script, out, faults, error))
        return script;
    exercise_release(script);
    return NULL;
}

void exercise_release(struct script *script)
{
    key_table_release(&script->keys);
    memory_release(script);
}

bool exercise_work(const struct exercise *exercise, struct buffer *out, struct buffer *faults,
                   struct error *error)
{
    struct script *script = exercise_prepare(exercise, out, faults, error);
    if (script == NULL)
        return false;
    const bool done = show_actions(&exercise->shape, &exercise->show, script_actions(script),
                                   &script->keys, out, error);
    exercise_release(script);
    return done;
}
