#include "bptree/exercise/verdict.h"

#include "bptree/base/report.h"
#include "bptree/exercise/faults.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"

/* Adds the title and a line of options for each fit, and says whether there was any. */
static bool add_other_rules(struct actions actions, const struct chosen_rules *chosen,
                            const char *title, struct buffer *text)
{
    struct fits fits;
    text->failed |= !other_rules_find(actions, chosen, &fits);
    buffer_add_text(text, fits.count > 0 ? title : "");
    other_rules_add(&fits, chosen, text);
    return fits.count > 0;
}

static void note_if_classic(const struct action *action, const struct shape *shape)
{
    if (shape->rules.copies_up && figure_seems_classic(&action->figure))
        report_note(NOWHERE,
                    "no separator of the tree after '%s' is in a leaf, so it may be a classic "
                    "B-tree; for one of those, use --rules btree or clrs",
                    verb_names[action->verb]);
}

static size_t count_verb(struct actions actions, enum verb verb)
{
    size_t count = 0;
    for (const struct action *action = actions.first; action < actions.end; action++)
        count += action->verb == verb;
    return count;
}

/* Adds "tree after 'expect'", and says which one if the verb comes more than once. */
static void add_which_tree(const struct script *script, const struct action *meant,
                           struct buffer *text)
{
    const size_t number = count_verb((struct actions){script->actions, meant + 1}, meant->verb);
    const size_t count = count_verb(script_actions(script), meant->verb);
    buffer_format(text, "tree after '%s'", verb_names[meant->verb]);
    if (count > 1)
        buffer_format(text, " (%zu of %zu)", number, count);
}

bool verdict_on_given(const struct script *script, const struct chosen_rules *chosen,
                      struct buffer *text)
{
    const struct shape *shape = &chosen->shape;
    bool all_valid = true;
    for (const struct action *action = script->actions; action < script_actions(script).end;
         action++) {
        if (action->verb != VERB_FROM)
            continue;
        note_if_classic(action, shape);
        if (figure_is_valid(&action->figure, shape))
            continue;
        buffer_add_text(text, "the ");
        add_which_tree(script, action, text);
        buffer_add_text(text, " has faults:\n");
        faults_add(&action->figure, shape, script->keys.names, text);
        add_other_rules((struct actions){action, action + 1}, chosen, "other rules accept it:\n",
                        text);
        all_valid = false;
    }
    return all_valid;
}

/* Both in brackets, one above the other, with a mark under the first node that differs. */
static void add_both_trees(const struct figure *expected, const struct tree *tree,
                           const struct key_name *names, struct buffer *text)
{
    const size_t upper = text->length;
    buffer_add_text(text, "  expected: ");
    figure_add_brackets(expected, names, text);
    buffer_add_text(text, "\n");
    const size_t lower = text->length;
    buffer_add_text(text, "  computed: ");
    const size_t margin = text->length - lower;
    draw_brackets(tree, names, text);
    buffer_add_text(text, "\n");
    if (text->failed)
        return;
    size_t same = margin;
    while (text->bytes[upper + same] == text->bytes[lower + same] &&
           text->bytes[lower + same] != '\n')
        same++;
    while (text->bytes[lower + same] != '[')
        same--;
    buffer_format(text, "%*s^\n", (int)columns_of(text->bytes + lower, same), "");
}

/* Tells of the first expected tree from `action` on that cannot be right, if there is one. */
static bool add_impossible(const struct script *script, const struct action *action,
                           struct tree *tree, struct buffer *text)
{
    const size_t start = text->length;
    for (; action < script_actions(script).end && !text->failed; action++) {
        text->failed = !action_apply(action, tree);
        if (action->verb != VERB_EXPECT)
            continue;
        buffer_add_text(text, "The ");
        add_which_tree(script, action, text);
        buffer_add_text(text, " cannot be right:\n");
        const bool is_invalid = faults_add(&action->figure, &tree->shape, script->keys.names, text);
        if (faults_add_of_keys(&action->figure, tree, &script->keys, text) || is_invalid) {
            note_if_classic(action, &tree->shape);
            return true;
        }
        text->length = start;
    }
    return false;
}

void verdict_on_expected(const struct script *script, const struct chosen_rules *chosen,
                         const struct action *failed, struct tree *tree, struct buffer *text)
{
    buffer_add_text(text, "The ");
    add_which_tree(script, failed, text);
    buffer_format(text, " is not the one that %s gives:\n", rules_spell(&tree->shape.rules).text);
    add_both_trees(&failed->figure, tree, script->keys.names, text);
    if (add_other_rules(script_actions(script), chosen, "Other rules give every expected tree:\n",
                        text) ||
        add_impossible(script, failed, tree, text))
        return;
    buffer_add_text(text, "It is a valid tree of the right keys, but none of the rules gives it");
    if (count_verb(script_actions(script), VERB_EXPECT) > 1)
        buffer_add_text(text, " along with the other expected trees");
    buffer_add_text(text, ".\n");
}
