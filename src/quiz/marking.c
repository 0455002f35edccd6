#include "bptree/quiz/marking.h"

#include <inttypes.h>

#include "bptree/base/assertions.h"
#include "bptree/exercise/faults.h"
#include "bptree/quiz/parts.h"

enum {
    MOST_FAULTS = 10,
    /* No right tree has more nodes or more keys, though a B+ tree has copies of its keys. */
    MOST_IN_TREE = 2 * EXERCISE_MOST_KEYS,
    /* Each step that fails is sought in the whole answer. This bounds the time of all together. */
    MOST_SEARCHED_NODES = 50 * 1000 * 1000
};

/* A tree that the step in hand may give. */
struct due {
    struct tree tree;
    struct figure figure;
};

/* What the student's last tree is. A step with no answer leaves this as it was. */
enum course {
    COURSE_SOLUTION,
    COURSE_OWN, /* another tree, which can be followed */
    COURSE_LOST /* one that cannot be followed */
};

struct marker {
    const struct key_table *keys;
    bool has_load;
    struct passage_reader reader;
    struct due solution;
    struct due own; /* for COURSE_OWN */
    enum course course;
    uint64_t searched_nodes;
};

static bool is_marked(const struct action *action)
{
    return action->verb == VERB_INSERT || action->verb == VERB_DELETE;
}

size_t marks_count_steps(const struct script *script)
{
    size_t count = 0;
    for (const struct action *action = script->actions; action < script_actions(script).end;
         action++)
        count += is_marked(action);
    return count;
}

/* Every step is unread so far. */
static struct marks start_marks(const struct script *script)
{
    struct marks marks = {.steps = memory_zeroed(marks_count_steps(script), sizeof *marks.steps)};
    for (const struct action *action = script->actions; action < script_actions(script).end;
         action++) {
        if (!is_marked(action))
            continue;
        struct marked_step *step = &marks.steps[marks.count++];
        step->action = action;
        step->mark = MARK_UNREAD;
        if (action->load.per_leaf > 0)
            buffer_add_text(&step->title, "load");
        else
            buffer_format(&step->title, "%s %s", verb_names[action->verb],
                          script->keys.names[action->keys[0]].word);
    }
    assert(marks.count > 0 && "the caller refuses an exercise with nothing to mark");
    return marks;
}

static void withhold(struct marks *marks, const char *reason)
{
    buffer_format(&marks->review, "the answer %s", reason);
    for (size_t i = 0; i < marks->count; i++)
        buffer_format(&marks->steps[i].reasons, "  the answer %s\n", reason);
}

struct marks marks_withhold(const struct script *script, const char *reason)
{
    struct marks marks = start_marks(script);
    withhold(&marks, reason);
    return marks;
}

void marks_release(struct marks *marks)
{
    for (size_t i = 0; i < marks->count; i++) {
        buffer_release(&marks->steps[i].title);
        buffer_release(&marks->steps[i].reasons);
    }
    memory_release(marks->steps);
    buffer_release(&marks->review);
}

/* Says whether the step has added or removed a key. */
static bool take_step(struct due *due, const struct action *action)
{
    const uint64_t before = due->tree.pair_count;
    action_apply(action, &due->tree);
    memory_release(due->figure.nodes);
    due->figure = due->tree.needed == NULL ? figure_of_tree(&due->tree) : (struct figure){0};
    return due->tree.pair_count != before;
}

/*
 * Takes the action on both trees. If it changes only the solution's, the student has lost its key,
 * or has it already. A mere copy of the tree before must not earn the point then.
 */
static bool advance(struct marker *marker, const struct action *action)
{
    const bool changes = take_step(&marker->solution, action);
    if (action->verb == VERB_FROM)
        marker->course = COURSE_SOLUTION;
    if (marker->course == COURSE_OWN && is_marked(action)) {
        const bool changes_own = take_step(&marker->own, action);
        if (marker->own.tree.needed != NULL || (changes && !changes_own))
            marker->course = COURSE_LOST;
    }
    return changes;
}

/* Makes a figure of the passage's first run of nodes. False if that cannot be a tree. */
static bool read_figure(const struct passage *passage, struct figure *figure)
{
    size_t capacity = 0;
    for (size_t i = 0; i < passage->node_count; i++) {
        const struct written_node *node = &passage->nodes[i];
        if (i > 0 && node->after_word)
            break;
        if (node->is_spoiled || i == MOST_IN_TREE || node->first_key + node->count > MOST_IN_TREE)
            return false;
        figure->nodes = memory_grow(figure->nodes, &capacity, i + 1, sizeof *figure->nodes);
        figure->nodes[figure->node_count++] = (struct figure_node){
            .keys = node->count > 0 ? &passage->ranks[node->first_key] : NULL,
            .count = node->count,
            .after_slash = node->after_slash,
            .left_out = node->is_left_out ? 1 : 0,
        };
    }
    return figure->node_count > 0 && figure_link(figure);
}

static void add_first_difference(const struct marker *marker, const struct figure *written,
                                 const struct figure *due, struct buffer *reasons)
{
    const uint32_t same = figures_count_same(written, due);
    if (same == written->node_count || same == due->node_count)
        return;
    buffer_format(reasons, "  the first node that differs is on level %" PRIu32 ": it is ",
                  written->nodes[same].depth + 1);
    figure_node_add(&written->nodes[same], marker->keys->names, reasons);
    buffer_add_text(reasons, marker->course == COURSE_OWN
                                 ? ", but your own tree before it leads to "
                                 : ", but the solution has ");
    figure_node_add(&due->nodes[same], marker->keys->names, reasons);
    buffer_add_text(reasons, "\n");
}

/* Says why the tree is wrong, and follows it from here on if that can be done. */
static void examine(struct marker *marker, const struct figure *written, struct buffer *reasons)
{
    const struct due *due = marker->course == COURSE_OWN ? &marker->own : &marker->solution;
    const struct shape *shape = &due->tree.shape;
    if (figure_count_left_out(written) != figure_count_left_out(&due->figure)) {
        buffer_add_text(reasons,
                        "  it must show all the nodes that the solution shows, and no more\n");
        marker->course = COURSE_LOST;
        return;
    }
    faults_add_of_keys(written, &due->tree, marker->keys, true, reasons);
    faults_add(written, shape, marker->keys->names,
               MOST_FAULTS - span_count_byte(span_in(reasons), '\n'), reasons);
    if (reasons->length == 0)
        add_first_difference(marker, written, &due->figure, reasons);

    const bool is_near = figure_has_nearly_keys_of(written, &due->tree, marker->keys) ||
                         figure_has_nearly_keys_of(written, &marker->solution.tree, marker->keys);
    marker->course = is_near && figure_is_workable(written, shape) ? COURSE_OWN : COURSE_LOST;
    if (marker->course == COURSE_OWN)
        figure_build(written, &marker->own.tree);
}

static enum mark judge_tree(struct marker *marker, const struct figure *written,
                            const struct passage *passage, struct buffer *reasons)
{
    if (figures_equal(written, &marker->solution.figure)) {
        marker->course = COURSE_SOLUTION;
        return MARK_RIGHT;
    }
    if (marker->course == COURSE_OWN && figures_equal(written, &marker->own.figure))
        return MARK_FOLLOWS;
    if (written->node_count < passage->node_count) {
        buffer_add_text(reasons, "  there are several trees, and the first is not the result\n");
        return MARK_UNREAD;
    }
    examine(marker, written, reasons);
    return MARK_WRONG;
}

static enum mark judge_part(struct marker *marker, const struct passage *part,
                            struct buffer *reasons)
{
    struct figure written = {.may_end_short = marker->has_load};
    enum mark mark = MARK_UNREAD;
    if (part->node_count == 0 && !part->has_loose_key)
        mark = MARK_MISSING;
    else if (read_figure(part, &written))
        mark = judge_tree(marker, &written, part, reasons);
    else
        buffer_add_text(reasons, "  there are keys, but no tree such as " TREE_EXAMPLE "\n");
    memory_release(written.nodes);
    return mark;
}

static bool is_written_at(const struct passage *whole, size_t first, const struct figure *figure)
{
    for (uint32_t i = 0; i < figure->node_count; i++) {
        const struct written_node *written = &whole->nodes[first + i];
        const struct figure_node *node = &figure->nodes[i];
        if (written->count != node->count)
            return false;
        if (node->count > 0 && memcmp(&whole->ranks[written->first_key], node->keys,
                                      node->count * sizeof *node->keys) != 0)
            return false;
    }
    return figure->node_count > 0 && !whole->nodes[first].after_slash;
}

/*
 * Whether the figure's nodes stand in a row anywhere in the answer. This one test catches most of
 * what the grammar misses, such as a wrong step number, or working that runs into the result.
 * If the answer is too long to search any more, they may, so that a person is asked to look.
 */
static bool may_be_written(struct marker *marker, const struct figure *figure)
{
    const struct passage *whole = &marker->reader.whole;
    marker->searched_nodes += whole->node_count;
    if (marker->searched_nodes > MOST_SEARCHED_NODES)
        return true;
    for (size_t first = 0; first + figure->node_count <= whole->node_count; first++) {
        if (is_written_at(whole, first, figure))
            return true;
    }
    return false;
}

/* Marks the step, and says whether a person should look at it. */
static enum doubt mark_step(struct marker *marker, const struct passage *part,
                            struct marked_step *step)
{
    const bool changes = advance(marker, step->action);
    const enum course before = marker->course;
    /* A wrong tree takes the place of the student's own, so this must be asked first. */
    const bool own_is_written = before == COURSE_OWN && may_be_written(marker, &marker->own.figure);
    step->mark = judge_part(marker, part, &step->reasons);
    if (mark_earns_point(step->mark))
        return DOUBT_NONE;
    if (step->mark == MARK_UNREAD)
        return DOUBT_UNREAD;
    if (changes && (own_is_written || may_be_written(marker, &marker->solution.figure)))
        return DOUBT_MISPLACED;
    if (step->mark == MARK_WRONG && before == COURSE_LOST)
        return DOUBT_NOT_FOLLOWED;
    return DOUBT_NONE;
}

/* Adds words such as "steps 2, 4 are unread" to the review, if any step has this doubt. */
static void add_doubt(struct marks *marks, enum doubt doubt)
{
    static const char *const words[DOUBT_COUNT] = {
        [DOUBT_UNREAD] = "unread",
        [DOUBT_MISPLACED] = "perhaps answered in another place",
        [DOUBT_NOT_FOLLOWED] = "wrong after a tree that cannot be followed",
    };
    struct buffer numbers = {0};
    size_t count = 0;
    for (size_t i = 0; i < marks->count; i++) {
        if (marks->steps[i].doubt == doubt)
            buffer_format(&numbers, "%s%zu", count++ > 0 ? ", " : "", i + 1);
    }
    if (count > 0)
        buffer_format(&marks->review, "%sstep%s %s %s %s", marks->review.length > 0 ? "; " : "",
                      plural(count), numbers.bytes, count > 1 ? "are" : "is", words[doubt]);
    buffer_release(&numbers);
}

static void mark_steps(struct marker *marker, const struct script *script,
                       const struct passage *parts, struct marks *marks)
{
    const struct action *next = script->actions;
    for (size_t i = 0; i < marks->count; i++, next++) {
        for (; next < marks->steps[i].action; next++)
            advance(marker, next);
        marks->steps[i].doubt = mark_step(marker, &parts[i], &marks->steps[i]);
        marks->score += mark_earns_point(marks->steps[i].mark);
    }
    for (enum doubt doubt = DOUBT_UNREAD; doubt < DOUBT_COUNT; doubt++)
        add_doubt(marks, doubt);
}

static void mark_answer(struct script *script, const struct shape *shape,
                        const struct answer *answer, struct marks *marks)
{
    struct marker marker = {.keys = &script->keys, .has_load = script->load_per_leaf > 0};
    const struct action *steps[EXERCISE_MOST_STEPS];
    struct passage *parts = memory_zeroed(marks->count, sizeof *parts);
    for (size_t i = 0; i < marks->count; i++)
        steps[i] = marks->steps[i].action;
    tree_init(&marker.solution.tree, *shape);
    tree_init(&marker.own.tree, *shape);
    passage_reader_start(&marker.reader, &script->keys, span_in(&answer->text));
    if (parts_find(span_in(&answer->text), &marker.reader, steps, marks->count, parts))
        mark_steps(&marker, script, parts, marks);
    else
        withhold(marks, "has no step numbers, and more trees than there are steps");
    for (size_t i = 0; i < marks->count; i++)
        passage_release(&parts[i]);
    memory_release(parts);
    passage_reader_release(&marker.reader);
    memory_release(marker.solution.figure.nodes);
    memory_release(marker.own.figure.nodes);
    tree_release(&marker.solution.tree);
    tree_release(&marker.own.tree);
}

struct marks marks_give(struct script *script, const struct shape *shape, const uint64_t *seed,
                        const struct answer *answer)
{
    struct marks marks = start_marks(script);
    uint64_t written = 0;
    const bool names_seed = seed != NULL && span_length(answer->seed) > 0;
    if (names_seed && (!answer_seed(answer, &written) || written != *seed))
        withhold(&marks, "names the seed of another quiz");
    else if (answer_has_other_rules(answer, shape))
        withhold(&marks, "names the rules or the degree of another quiz");
    else
        mark_answer(script, shape, answer, &marks);
    return marks;
}
