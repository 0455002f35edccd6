#include "bptree/exercise/marker.h"

#include "bptree/exercise/faults.h"
#include "bptree/view/draw.h"

struct marker {
    struct written_answer answer;
    /* What the step in hand makes of the student's last tree. Empty if that cannot be followed. */
    struct buffer sequel;

    /* For the line in hand. The script has its tree, then the solution's, then the next step. */
    struct buffer line;
    struct buffer due; /* the solution's tree */
    struct buffer words;
    struct script script;
    struct tree own;
    struct tree solution;
};

struct marker *marker_create(const struct key_table *keys, const struct chosen_rules *chosen)
{
    struct marker *marker = memory_zeroed(1, sizeof *marker);
    if (marker == NULL)
        return NULL;
    marker->answer = (struct written_answer){.keys = keys, .load_per_leaf = chosen->load_per_leaf};
    if (tree_init(&marker->own, chosen->shape) && tree_init(&marker->solution, chosen->shape))
        return marker;
    marker_release(marker);
    return NULL;
}

void marker_release(struct marker *marker)
{
    buffer_release(&marker->sequel);
    buffer_release(&marker->line);
    buffer_release(&marker->due);
    buffer_release(&marker->words);
    key_table_release(&marker->script.keys);
    tree_release(&marker->own);
    tree_release(&marker->solution);
    memory_release(marker);
}

static bool read_line(struct marker *marker, const char *more_words, struct buffer *reason)
{
    struct error error;
    marker->answer.tree = marker->line.bytes;
    marker->answer.more_words = more_words;
    reason->failed |=
        marker->line.failed || marker->due.failed || marker->words.failed || marker->sequel.failed;
    if (reason->failed)
        return false;
    if (script_read_answer(&marker->script, &marker->answer, &error))
        return true;
    reason->failed = error.kind == ERROR_MEMORY;
    buffer_format(reason, "  the line is not a tree: %s\n", error.text);
    return false;
}

static bool has_key(const struct tree *tree, size_t key)
{
    struct path path;
    tree_descend(tree, (int64_t)key, &path);
    return path.found;
}

/* Where both leave subtrees out, no key may have gone into one of those, or come out of it. */
static bool show_same_keys(const struct marker *marker)
{
    for (size_t key = 0; key < marker->script.keys.name_count; key++) {
        if (has_key(&marker->own, key) != has_key(&marker->solution, key))
            return false;
    }
    return true;
}

/* Builds both trees, if the student's is valid and has the right keys. Else says why it is not. */
static bool build_if_sound(struct marker *marker, struct buffer *reason)
{
    const struct key_table *keys = &marker->script.keys;
    const struct figure *own = &marker->script.actions[0].figure;
    const struct figure *solution = &marker->script.actions[1].figure;
    if (!own->ends_in_ellipsis && figure_count_left_out(own) == figure_count_left_out(solution)) {
        reason->failed |= !figure_build(solution, &marker->solution);
        const bool is_invalid = faults_add(own, &marker->solution.shape, keys->names, reason);
        if (reason->failed || faults_add_of_keys(own, &marker->solution, keys, reason) ||
            is_invalid)
            return false;
        reason->failed = !figure_build(own, &marker->own);
        if (!reason->failed && show_same_keys(marker))
            return true;
    }
    buffer_add_text(reason, figure_shows_all(solution)
                                ? "  it leaves nodes out; write the whole tree\n"
                                : "  it must leave out the same subtrees as the exercise does\n");
    return false;
}

/* Both are valid and have the same keys, so neither ends before they differ. */
static void add_first_difference(const struct script *script, struct buffer *reason)
{
    const struct figure_node *own = script->actions[0].figure.nodes;
    const struct figure_node *due = script->actions[1].figure.nodes;
    while (own->count == due->count &&
           memcmp(own->keys, due->keys, own->count * sizeof *own->keys) == 0) {
        own++;
        due++;
    }
    buffer_format(reason, "  the first node that differs is on level %d: it is ",
                  (int)own->depth + 1);
    figure_node_add(own, script->keys.names, reason);
    buffer_add_text(reason, ", but the solution has ");
    figure_node_add(due, script->keys.names, reason);
    buffer_add_text(reason, "\n");
}

static void find_sequel(struct marker *marker)
{
    marker->sequel.failed |= !action_apply(&marker->script.actions[2], &marker->own);
    if (!marker->sequel.failed && marker->own.needed == NULL)
        draw_brackets(&marker->own, marker->script.keys.names, &marker->sequel);
}

static bool equal(const struct buffer *a, const struct buffer *b)
{
    return a->length == b->length && memcmp(a->bytes, b->bytes, a->length) == 0;
}

/* Reads the line again, beside the solution's tree and the next step, which then share its ranks.
 */
static bool read_beside_solution(struct marker *marker, const struct action *next,
                                 struct buffer *reason)
{
    struct buffer *words = &marker->words;
    words->length = 0;
    buffer_format(words, "%s ", verb_names[VERB_FROM]);
    buffer_add(words, marker->due.bytes, marker->due.length);
    if (next != NULL)
        buffer_format(words, " %s %s", verb_names[next->verb],
                      marker->answer.keys->names[next->keys[0]].word);
    buffer_add(words, "", 1);
    return read_line(marker, words->bytes, reason);
}

enum mark marker_judge(struct marker *marker, struct span written, const struct tree *solution,
                       const struct action *next, struct buffer *reason)
{
    marker->line.length = marker->words.length = marker->due.length = 0;
    buffer_add(&marker->line, written.begin, span_length(written));
    buffer_add(&marker->line, "", 1);
    draw_brackets(solution, marker->answer.keys->names, &marker->due);
    const bool is_tree = read_line(marker, NULL, reason);
    if (is_tree)
        figure_add_brackets(&marker->script.actions->figure, marker->script.keys.names,
                            &marker->words);
    const bool follows = is_tree && equal(&marker->words, &marker->sequel);
    marker->sequel.length = 0;
    if (is_tree && equal(&marker->words, &marker->due))
        return MARK_RIGHT;
    if (is_tree && read_beside_solution(marker, next, reason) && build_if_sound(marker, reason)) {
        if (!follows)
            add_first_difference(&marker->script, reason);
        if (next != NULL)
            find_sequel(marker);
    }
    return follows ? MARK_FOLLOWS : MARK_WRONG;
}
