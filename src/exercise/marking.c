#include "bptree/exercise/marking.h"

#include "bptree/base/json.h"
#include "bptree/exercise/answer_file.h"
#include "bptree/exercise/marker.h"

static const struct {
    const char *name;
    bool earns_point;
    const char *meaning;
} marks[] = {
    [MARK_RIGHT] = {"right", true, ""},
    [MARK_FOLLOWS] = {"follows", true, " from your tree before it, though the solution differs"},
    [MARK_WRONG] = {"wrong", false, ""},
    [MARK_MISSING] = {"missing", false, ": the answer ends before this step"},
};

struct marking {
    const struct script *script;
    bool as_json;
    struct span rest;      /* of the answer */
    struct buffer refusal; /* why all trees are wrong, if they are */
    struct buffer report;
    size_t steps, right, score;
};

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

static struct span span_in(const struct buffer *text)
{
    return (struct span){text->bytes, text->bytes + text->length};
}

static void add_mark(struct marking *marking, const struct action *step, enum mark mark,
                     const struct buffer *reason)
{
    struct buffer *report = &marking->report;
    struct buffer name = {0};
    struct buffer output = {0};
    if (step->load.per_leaf > 0)
        buffer_add_text(&name, "load");
    else
        buffer_format(&name, "%s %s", verb_names[step->verb],
                      marking->script->keys.names[step->keys[0]].word);
    buffer_format(&output, "%s%s\n", marks[mark].name, marks[mark].meaning);
    buffer_add(&output, reason->bytes, reason->length);
    marking->steps++;
    marking->right += mark == MARK_RIGHT;
    marking->score += marks[mark].earns_point;
    report->failed |= name.failed || output.failed || reason->failed;
    if (!report->failed && marking->as_json) {
        buffer_add_text(report, marking->steps > 1 ? ",\n  " : "\n  ");
        json_add_test(report, &(struct graded_test){span_in(&name), marks[mark].earns_point,
                                                    span_in(&output), marks[mark].name});
    } else if (!report->failed) {
        buffer_format(report, "%zu. %.*s: %.*s", marking->steps, (int)name.length, name.bytes,
                      (int)output.length, output.bytes);
    }
    buffer_release(&name);
    buffer_release(&output);
}

static void mark_step(struct marking *marking, struct marker *marker, const struct action *step,
                      const struct tree *solution)
{
    const struct action *next = step_after(step, script_actions(marking->script).end);
    struct buffer reason = {0};
    struct span tree;
    if (marking->refusal.length > 0)
        add_mark(marking, step, MARK_WRONG, &marking->refusal);
    else if (answer_file_take(&marking->rest, &tree))
        add_mark(marking, step, marker_judge(marker, tree, solution, next, &reason), &reason);
    else
        add_mark(marking, step, MARK_MISSING, &reason);
    buffer_release(&reason);
}

/* False if memory runs out. */
static bool mark_steps(struct marking *marking, const struct chosen_rules *chosen)
{
    const struct actions all = script_actions(marking->script);
    struct marker *marker = marker_create(&marking->script->keys, chosen);
    if (marker == NULL)
        return false;
    struct tree solution;
    bool done = tree_init(&solution, chosen->shape);
    for (const struct action *action = all.first; done && action < all.end; action++) {
        done = action_apply(action, &solution);
        if (done && is_marked(action))
            mark_step(marking, marker, action, &solution);
    }
    tree_release(&solution);
    marker_release(marker);
    return done && !marking->report.failed && !marking->refusal.failed;
}

/* A file that is no text is the student's fault, and gets marks. One that is absent is an error. */
static bool read_answer(struct marking *marking, struct source *source, const char *file,
                        struct error *error)
{
    const struct actions all = script_actions(marking->script);
    size_t steps = 0;
    size_t trees = 0;
    for (const struct action *action = all.first; action < all.end; action++)
        steps += is_marked(action);
    if (steps == 0)
        return WRONG_WORDS(error, "--mark needs an exercise that inserts or deletes");
    if (!answer_file_read(source, file, &marking->rest, error)) {
        buffer_format(&marking->refusal, "  the answer %s\n", error->text);
        return error->kind == ERROR_INPUT;
    }
    for (struct span rest = marking->rest, tree; answer_file_take(&rest, &tree);)
        trees++;
    if (trees > steps)
        buffer_format(&marking->refusal,
                      "  the answer has %zu trees for %zu step%s, so they cannot be lined up\n",
                      trees, steps, plural(steps));
    return true;
}

static void add_report(const struct marking *marking, struct buffer *out)
{
    if (marking->as_json)
        buffer_format(out, "{\"score\": %zu, \"tests\": [", marking->score);
    buffer_add(out, marking->report.bytes, marking->report.length);
    if (marking->as_json)
        buffer_add_text(out, "]}\n");
    else
        buffer_format(out, "Score: %zu of %zu\n", marking->score, marking->steps);
}

bool marking_run(const struct script *script, const struct chosen_rules *chosen,
                 struct marking_options options, struct buffer *out, struct error *error)
{
    struct marking marking = {.script = script, .as_json = options.as_json};
    struct source source = {.file.handle = OS_CLOSED};
    const bool done = read_answer(&marking, &source, options.file, error) &&
                      (mark_steps(&marking, chosen) || error_no_memory(error));
    if (done)
        add_report(&marking, out);
    source_close(&source);
    buffer_release(&marking.refusal);
    buffer_release(&marking.report);
    if (!done || marking.right == marking.steps)
        return done;
    return out->failed ? error_no_memory(error)
                       : error_set(error, ERROR_VERDICT, NOWHERE, "not every tree is right");
}
