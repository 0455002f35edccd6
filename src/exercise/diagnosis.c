#include "bptree/exercise/diagnosis.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/exercise/faults.h"
#include "bptree/exercise/other_rules.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"

/* Where separators are kept, any number of them may have outlived their keys. */
static void note_if_classic(const struct action *action, const struct shape *shape)
{
    if (rules_renew_separators(&shape->rules) &&
        figure_seems_classic(&action->figure, &shape->rules))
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

static bool is_bad_start(const struct action *action, const struct shape *shape)
{
    return action->verb == VERB_FROM && !figure_is_valid(&action->figure, shape);
}

static void suspect_bulk_load(struct figure figure, const struct shape *shape, struct buffer *text)
{
    figure.may_end_short = true;
    if (shape->rules.copies_up && figure_is_valid(&figure, shape))
        buffer_format(text,
                      "if it was bulk loaded, its last leaf may be short: add --load %" PRIu32 "\n",
                      shape_degree(shape, true) - 1);
}

/* The rules under which the action's tree is valid, whatever the rest of the exercise does. */
static void add_rules_that_accept(struct action action, const char *title,
                                  const struct exercise *chosen, struct buffer *text)
{
    action.verb = VERB_FROM;
    const struct fits fits = other_rules_find((struct actions){&action, &action + 1}, chosen);
    other_rules_add(title, &fits, chosen, text);
}

static void add_bad_starts(const struct script *script, const struct exercise *chosen,
                           struct buffer *text)
{
    const struct actions all = script_actions(script);
    const struct fits whole = other_rules_find(all, chosen);
    for (const struct action *action = all.first; action < all.end; action++) {
        if (!is_bad_start(action, &chosen->shape))
            continue;
        buffer_add_text(text, "the ");
        add_which_tree(script, action, text);
        buffer_add_text(text, " has faults:\n");
        faults_add(&action->figure, &chosen->shape, script->keys.names, SIZE_MAX, text);
        suspect_bulk_load(action->figure, &chosen->shape, text);
        if (whole.count == 0)
            add_rules_that_accept(
                *action,
                "under no rules does the whole exercise hold, but other rules accept it:", chosen,
                text);
    }
    other_rules_add("other rules accept it, and under these the whole exercise holds:", &whole,
                    chosen, text);
}

bool diagnose_given(const struct script *script, const struct exercise *chosen, struct buffer *text)
{
    const struct actions all = script_actions(script);
    bool all_valid = true;
    for (const struct action *action = all.first; action < all.end; action++) {
        if (action->verb == VERB_FROM)
            note_if_classic(action, &chosen->shape);
        all_valid &= !is_bad_start(action, &chosen->shape);
    }
    if (!all_valid)
        add_bad_starts(script, chosen, text);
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
    size_t same = margin;
    while (text->bytes[upper + same] == text->bytes[lower + same] &&
           text->bytes[lower + same] != '\n')
        same++;
    /* Past a part that is left out, the two lines no longer run side by side. */
    if (strncmp(text->bytes + upper + same, "...", 3) == 0 ||
        strncmp(text->bytes + lower + same, "...", 3) == 0)
        return;
    while (text->bytes[lower + same] != '[')
        same--;
    buffer_format(text, "%*s^\n", (int)columns_of(text->bytes + lower, same), "");
}

/* Adds all that is wrong with an expected tree under the tree's own rules, if anything is. */
static bool add_faults(const struct script *script, const struct action *action,
                       const struct tree *tree, const char *title, struct buffer *text)
{
    const size_t start = text->length;
    buffer_add_text(text, "The ");
    add_which_tree(script, action, text);
    buffer_format(text, " %s\n", title);
    const bool is_invalid =
        faults_add(&action->figure, &tree->shape, script->keys.names, SIZE_MAX, text);
    if (faults_add_of_keys(&action->figure, tree, &script->keys, false, text) || is_invalid)
        return true;
    text->length = start;
    return false;
}

/* Tells of the first expected tree from `action` on that cannot be right, if there is one. */
static bool add_impossible(const struct script *script, const struct exercise *chosen,
                           const struct action *action, struct tree *tree, struct buffer *text)
{
    for (; action < script_actions(script).end; action++) {
        action_apply(action, tree);
        if (tree->needed != NULL)
            return false;
        if (action->verb == VERB_EXPECT &&
            add_faults(script, action, tree, "cannot be right:", text)) {
            note_if_classic(action, &tree->shape);
            if (!figure_is_valid(&action->figure, &tree->shape))
                add_rules_that_accept(
                    *action,
                    "Under these rules it is a valid tree, though the exercise fails:", chosen,
                    text);
            return true;
        }
    }
    return false;
}

void diagnose_expected(const struct script *script, const struct exercise *chosen,
                       const struct action *failed, struct tree *tree, struct buffer *text)
{
    buffer_add_text(text, "The ");
    add_which_tree(script, failed, text);
    buffer_format(text, " is not the one that %s gives:\n", rules_spell(&tree->shape.rules).text);
    add_both_trees(&failed->figure, tree, script->keys.names, text);
    const struct fits fits = other_rules_find(script_actions(script), chosen);
    if (fits.count > 0) {
        add_faults(script, failed, tree, "has faults under the chosen rules:", text);
        other_rules_add("Other rules give every expected tree:", &fits, chosen, text);
        return;
    }
    if (add_impossible(script, chosen, failed, tree, text))
        return;
    buffer_format(text, "%s, but none of the rules gives it",
                  figure_shows_all(&failed->figure) ? "It is a valid tree of the right keys"
                                                    : "What it shows has no fault");
    if (count_verb(script_actions(script), VERB_EXPECT) > 1)
        buffer_add_text(text, " along with the other expected trees");
    buffer_add_text(text, ".\n");
}
