/*
 * --mark: a mark for each tree of a student's answer, and the score.
 *
 * Each tree is held against two others: the solution's, and what the step makes of the student's
 * own tree before it. A line may bring keys of its own, and so has ranks of its own. That is why
 * these trees are passed on and compared as text, in brackets.
 */
#include "bptree/quiz/marking.h"

#include "bptree/base/buffer.h"
#include "bptree/base/json.h"
#include "bptree/exercise/faults.h"
#include "bptree/view/draw.h"

struct mark {
    const char *name;
    bool earns_point;
    const char *meaning;
};

static const struct mark right = {"right", true, ""};
static const struct mark follows = {"follows", true, " from your own tree before it"};
static const struct mark wrong = {"wrong", false, ""};
static const struct mark missing = {"missing", false, ": the answer ends before this step"};

struct marking {
    const struct script *exercise;
    struct answer answer; /* its text is used up line by line */
    size_t trees_written, step_count;
    size_t marked, right_count, score;
    struct buffer report;
    struct tree solution;
    /* What the next step makes of the student's last tree. Empty if that cannot be followed. */
    struct buffer sequel;
    /* For one line: the script has its tree, the solution's and the next step. */
    struct script script;
    struct tree scratch;
};

/* The first [ of the line, or NULL. A label such as `insert "a[1]":` may quote one before it. */
static const char *start_of_tree(struct span line)
{
    bool quoted = false;
    for (const char *at = line.begin; at < line.end; at++) {
        quoted ^= *at == '"';
        if (*at == '[' && !quoted)
            return at;
    }
    return memchr(line.begin, '[', span_length(line));
}

/* A solution in brackets also has lines for these, which change no key. */
static bool labels_no_step(struct span label)
{
    const bool is_lookup = span_starts_with(label, "search ") || span_starts_with(label, "range ");
    return span_equals_in_any_case(label, span_of("from:")) || (is_lookup && label.end[-1] == ':');
}

/* Passes the next line of `text` that answers a step, and gives its tree. False if none is left. */
static bool answer_take_tree(const char **text, struct span *tree)
{
    while (**text != '\0') {
        struct span line = {*text, *text + strcspn(*text, "\r\n")};
        *text = line.end + (*line.end != '\0');
        span_take(&line, BYTE_ORDER_MARK);
        *tree = (struct span){start_of_tree(line), line.end};
        if (tree->begin != NULL &&
            !labels_no_step(span_trim((struct span){line.begin, tree->begin})))
            return true;
    }
    return false;
}

static bool is_marked(const struct action *action)
{
    return action->verb == VERB_INSERT || action->verb == VERB_DELETE;
}

/* The insert or delete that goes on from the tree after `action`, or NULL. */
static const struct action *step_after(const struct action *action, const struct action *end)
{
    while (++action < end && action->verb != VERB_FROM) {
        if (is_marked(action))
            return action;
    }
    return NULL;
}

static bool read_line(struct marking *marking, const char *line, const char *more_words,
                      struct buffer *reason)
{
    struct error error;
    if (script_read_answer(&marking->script, marking->exercise, line, more_words, &error))
        return true;
    reason->failed |= error.kind == ERROR_MEMORY;
    buffer_format(reason, "  the line is not a tree: %s\n", error.text);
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

/* Says why the tree that was read is not valid or has other keys, if that is so. */
static bool add_faults(struct marking *marking, struct buffer *reason)
{
    const struct key_table *keys = &marking->script.keys;
    const struct figure *own = &marking->script.actions[0].figure;
    const struct figure *due = &marking->script.actions[1].figure;
    if (own->ends_in_ellipsis || figure_count_left_out(own) != figure_count_left_out(due)) {
        buffer_add_text(reason,
                        "  it must show all the nodes that the solution shows, and no more\n");
        return true;
    }
    const bool is_invalid = faults_add(own, &marking->scratch.shape, keys->names, reason);
    figure_build(due, &marking->scratch);
    return reason->failed || faults_add_of_keys(own, &marking->scratch, keys, true, reason) ||
           is_invalid;
}

/* Takes the next step on the student's tree. False if memory runs out. */
static bool find_sequel(struct marking *marking)
{
    const struct script *script = &marking->script;
    struct tree *own = &marking->scratch;
    figure_build(&script->actions[0].figure, own);
    if (!action_apply(&script->actions[2], own))
        return false;
    if (own->needed == NULL)
        draw_brackets(own, script->keys.names, &marking->sequel);
    return !marking->sequel.failed;
}

/* For a tree other than the solution's. It is read again beside that, to share its ranks. */
static void examine(struct marking *marking, const char *line, const struct action *next,
                    struct buffer *reason)
{
    const struct key_name *names = marking->exercise->keys.names;
    struct buffer words = {0};
    buffer_format(&words, "%s ", verb_names[VERB_FROM]);
    draw_brackets(&marking->solution, names, &words);
    if (next != NULL)
        buffer_format(&words, " %s %s", verb_names[next->verb], names[next->keys[0]].word);
    buffer_add(&words, "", 1);
    reason->failed |= words.failed;
    if (!words.failed && read_line(marking, line, words.bytes, reason) &&
        !add_faults(marking, reason)) {
        add_first_difference(&marking->script, reason);
        reason->failed |= next != NULL && !find_sequel(marking);
    }
    buffer_release(&words);
}

/* If any memory runs out, `reason` has failed. */
static const struct mark *judge(struct marking *marking, struct span written,
                                const struct action *next, struct buffer *reason)
{
    const struct mark *mark = &wrong;
    struct buffer line = {0};
    struct buffer own = {0};
    struct buffer due = {0};
    buffer_format(&line, "%.*s", (int)span_length(written), written.begin);
    const bool is_tree = !line.failed && read_line(marking, line.bytes, NULL, reason);
    if (is_tree) {
        figure_add_brackets(&marking->script.actions->figure, marking->script.keys.names, &own);
        draw_brackets(&marking->solution, marking->exercise->keys.names, &due);
        if (spans_equal(span_in(&own), span_in(&due)))
            mark = &right;
        else if (spans_equal(span_in(&own), span_in(&marking->sequel)))
            mark = &follows;
    }
    marking->sequel.length = 0;
    if (is_tree && mark != &right)
        examine(marking, line.bytes, next, reason);
    reason->failed |= line.failed || own.failed || due.failed;
    buffer_release(&line);
    buffer_release(&own);
    buffer_release(&due);
    return mark;
}

static const struct mark *mark_step(struct marking *marking, const struct action *step,
                                    struct buffer *reason)
{
    struct span tree;
    if (marking->answer.is_unreadable)
        buffer_format(reason, "  the answer %s\n", marking->answer.text);
    else if (marking->trees_written > marking->step_count)
        buffer_format(reason,
                      "  the answer has %zu trees for %zu step%s, so they cannot be lined up\n",
                      marking->trees_written, marking->step_count, plural(marking->step_count));
    else if (answer_take_tree(&marking->answer.text, &tree))
        return judge(marking, tree, step_after(step, script_actions(marking->exercise).end),
                     reason);
    else
        return &missing;
    return &wrong;
}

static void report_step(struct marking *marking, const struct action *step)
{
    struct buffer *report = &marking->report;
    struct buffer reason = {0};
    struct buffer name = {0};
    struct buffer output = {0};
    const struct mark *mark = mark_step(marking, step, &reason);
    if (step->load.per_leaf > 0)
        buffer_add_text(&name, "load");
    else
        buffer_format(&name, "%s %s", verb_names[step->verb],
                      marking->exercise->keys.names[step->keys[0]].word);
    buffer_format(&output, "%s%s\n", mark->name, mark->meaning);
    buffer_add(&output, reason.bytes, mark->earns_point ? 0 : reason.length);
    marking->marked++;
    marking->right_count += mark == &right;
    marking->score += mark->earns_point;
    report->failed |= name.failed || output.failed || reason.failed;
    if (!report->failed && marking->answer.as_json) {
        buffer_add_text(report, marking->marked > 1 ? ",\n  " : "\n  ");
        json_add_test(report, &(struct graded_test){span_in(&name), mark->earns_point,
                                                    span_in(&output), mark->name});
    } else if (!report->failed) {
        buffer_format(report, "%zu. %.*s: %.*s", marking->marked, (int)name.length, name.bytes,
                      (int)output.length, output.bytes);
    }
    buffer_release(&reason);
    buffer_release(&name);
    buffer_release(&output);
}

static bool report_all(struct marking *marking, struct buffer *out, struct error *error)
{
    const struct actions all = script_actions(marking->exercise);
    struct buffer *report = &marking->report;
    struct span tree;
    for (const char *rest = marking->answer.text; answer_take_tree(&rest, &tree);)
        marking->trees_written++;
    for (const struct action *action = all.first; action < all.end; action++)
        marking->step_count += is_marked(action);
    if (marking->step_count == 0)
        return WRONG_WORDS(error, "--mark needs an exercise that inserts or deletes");
    for (const struct action *action = all.first; !report->failed && action < all.end; action++) {
        report->failed = !action_apply(action, &marking->solution);
        if (!report->failed && is_marked(action))
            report_step(marking, action);
    }
    if (report->failed)
        return error_no_memory(error);
    if (marking->answer.as_json)
        buffer_format(out, "{\"score\": %zu, \"tests\": [%.*s]}\n", marking->score,
                      (int)report->length, report->bytes);
    else
        buffer_format(out, "%.*sScore: %zu of %zu\n", (int)report->length, report->bytes,
                      marking->score, marking->marked);
    if (out->failed)
        return error_no_memory(error);
    return marking->right_count == marking->marked ||
           error_set(error, ERROR_WRONG_ANSWER, NOWHERE, "not every tree is right");
}

bool marking_run(const struct script *script, const struct shape *shape, struct answer answer,
                 struct buffer *out, struct error *error)
{
    struct marking *marking = memory_zeroed(1, sizeof *marking);
    if (marking == NULL)
        return error_no_memory(error);
    marking->exercise = script;
    marking->answer = answer;
    tree_init(&marking->solution, *shape);
    tree_init(&marking->scratch, *shape);
    const bool done = report_all(marking, out, error);
    tree_release(&marking->solution);
    tree_release(&marking->scratch);
    key_table_release(&marking->script.keys);
    buffer_release(&marking->sequel);
    buffer_release(&marking->report);
    memory_release(marking);
    return done;
}
