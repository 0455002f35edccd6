/*
 * Seeded exercises of up to some hundreds of keys, under any rules. Each is shown in every format,
 * and each picture is read back and held against a tree on which the test takes the same steps.
 * TEST_TRIALS sets how many exercises there are.
 */
#include "unit.h"

#include <inttypes.h>
#include <stdio.h>

#include "bptree/base/terminal.h"
#include "bptree/exercise/exercise.h"
#include "bptree/tree/rules_text.h"
#include "bptree/tree/tree.h"
#include "read_pictures.h"

enum {
    USUAL_TRIALS = 120,
    MOST_KEYS = 700,
    MOST_STEPS = 24,
    MOST_LEFT_OUT = 4
};

struct task {
    enum verb verb;
    int64_t key;
};

static const struct task load = {VERB_INSERT, NONE};

/* An exercise, whose keys are the ranks of its names. */
struct trial {
    uint64_t random;
    struct exercise exercise;
    char names[MOST_KEYS][NAME_BYTES];
    size_t name_count;
    bool has_numbers;
    struct pair given[MOST_KEYS]; /* inserted to make the tree after "from" */
    size_t given_count;
    int64_t loaded[MOST_KEYS]; /* in order; if there are any, there is no "from" */
    size_t loaded_count;
    int64_t left_out[MOST_LEFT_OUT]; /* on the way to each of these keys, a subtree is left out */
    uint32_t left_out_depths[MOST_LEFT_OUT];
    size_t left_out_count;
    struct task tasks[MOST_STEPS];
    size_t task_count;
};

struct known_node {
    const struct node *node;
    uint64_t digest; /* of its keys before the step */
    bool is_named;   /* by a part of the step */
};

/* The test's own tree, and how far the output has been read. */
struct model {
    const struct trial *trial;
    enum picture_format format;
    char *rest;
    struct tree tree;
    const struct node *left_out[MOST_LEFT_OUT];
    uint32_t steps;
    uint32_t counts[4]; /* in the order of the last line */

    /* Of the step in hand. */
    const struct task *task; /* or NULL */
    struct path path;
    struct known_node known[MOST_BOXES];
    size_t known_count;
    const struct node *to_mend;
    uint32_t pauses;
    uint32_t mendings;
    uint32_t joined_keys[2]; /* of a short node with its left and its right sibling */
    uint32_t overflows;      /* that the trace has yet to tell of */

    struct seen seen;
    const struct node *node_of_box[MOST_BOXES];
};

static size_t draw(struct trial *trial, size_t bound)
{
    return (size_t)random_below(&trial->random, bound);
}

/* As often between 1 and 10 as between 10 and 100. */
static size_t draw_size(struct trial *trial, size_t most)
{
    return 1 + draw(trial, (most >> draw(trial, 7)) + (most < 64));
}

/* The pictures against the tree. */

static uint64_t digest_of(const struct node *node)
{
    uint64_t digest = node->count + 1;
    for (uint32_t slot = 0; slot < node->count; slot++)
        digest = digest * 1000003 + (uint64_t)node->keys[slot];
    return digest;
}

static struct known_node *known(struct model *model, const struct node *node)
{
    for (size_t i = 0; i < model->known_count; i++) {
        if (model->known[i].node == node)
            return &model->known[i];
    }
    model->known[model->known_count] = (struct known_node){.node = node};
    return &model->known[model->known_count++];
}

static void remember_nodes(struct model *model, const struct node *node)
{
    model->known[model->known_count++] = (struct known_node){node, digest_of(node), false};
    for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
        remember_nodes(model, node_child(node, slot));
}

static void remember_tree(struct model *model)
{
    model->known_count = 0;
    if (model->tree.root != NULL)
        remember_nodes(model, model->tree.root);
}

static bool is_left_out(const struct model *model, const struct node *node)
{
    for (size_t i = 0; i < MOST_LEFT_OUT; i++) {
        if (model->left_out[i] == node)
            return true;
    }
    return false;
}

static bool is_on_path(const struct path *path, const struct node *node)
{
    for (uint32_t depth = 0; depth < path->length; depth++) {
        if (path->nodes[depth] == node)
            return true;
    }
    return false;
}

static enum mark mark_due(struct model *model, const struct node *node)
{
    if (model->task == NULL)
        return MARK_NONE;
    if (node == model->to_mend)
        return MARK_TO_MEND;
    if (model->task->verb == VERB_SEARCH && is_on_path(&model->path, node))
        return model->format == FORMAT_TEXT ? MARK_CHANGED : MARK_READ;
    return known(model, node)->digest != digest_of(node) ? MARK_CHANGED : MARK_NONE;
}

/* A node can come out of a split, a merge or a rotation with the keys that it had. */
static void check_mark(struct model *model, struct seen_box *box, const struct node *node)
{
    const enum mark due = mark_due(model, node);
    if (model->format == FORMAT_BRACKETS)
        return;
    /* In TikZ, the colour of the step's key may cover all of a node. */
    if (model->format == FORMAT_TIKZ && box->cell_count == 1 && box->cells->found &&
        due != MARK_TO_MEND)
        box->mark = due == MARK_NONE ? MARK_CHANGED : due;
    if (due != MARK_NONE || model->task == NULL || !known(model, node)->is_named)
        assert_int_equal(box->mark, due);
}

static void assert_nothing_marked_under(struct model *model, const struct node *branch,
                                        uint32_t first, uint32_t count)
{
    assert_true(!branch->is_leaf && first + count <= branch->count + 1);
    for (uint32_t slot = first; slot < first + count; slot++) {
        const struct node *child = node_child(branch, slot);
        assert_int_equal(mark_due(model, child), MARK_NONE);
        if (!child->is_leaf)
            assert_nothing_marked_under(model, child, 0, child->count + 1);
    }
}

/* How many keys the first `count` cells show, or stand for. */
static uint32_t keys_in_cells(const struct seen_box *box, int count)
{
    uint32_t keys = 0;
    for (const struct seen_cell *cell = box->cells; cell < box->cells + count; cell++)
        keys += *cell->text == '(' ? (uint32_t)number_after(cell->text, "(") : *cell->text != '\0';
    return keys;
}

static void check_cells(const struct model *model, const struct seen_box *box,
                        const struct node *node)
{
    const bool may_be_found = model->format != FORMAT_TEXT && box->mark != MARK_NONE &&
                              rules_keep_pairs_in(&model->tree.shape.rules, node->is_leaf);
    uint32_t slot = 0;
    assert_int_equal(keys_in_cells(box, box->cell_count), node->count);
    for (int i = 0; i < box->cell_count; i++) {
        const struct seen_cell *cell = &box->cells[i];
        if (*cell->text == '(' || *cell->text == '\0') {
            slot = keys_in_cells(box, i + 1);
            continue;
        }
        const int64_t key = node->keys[slot++];
        assert_string_equal(cell->text, model->trial->names[key]);
        assert_int_equal(cell->found, may_be_found && key == model->task->key);
    }
    /* Only TikZ has empty slots, and then all of them. */
    if (box->cell_count > (int)size_max(node->count, 1))
        assert_true(model->format == FORMAT_TIKZ && box->cell_count == node->max_keys);
}

static void check_box(struct model *model, int number, const struct node *node);

static void check_children(struct model *model, int parent, const struct node *node)
{
    const struct seen_box *boxes = model->seen.boxes;
    uint32_t slot = boxes[parent].hidden;
    if (slot > 0)
        assert_nothing_marked_under(model, node, 0, slot);
    for (int i = parent + 1; i < model->seen.box_count; i++) {
        if (boxes[i].parent != parent)
            continue;
        assert_true(!node->is_leaf && slot <= node->count);
        if (boxes[i].cell_count == 0) {
            assert_nothing_marked_under(model, node, slot, boxes[i].hidden);
            slot += boxes[i].hidden;
            continue;
        }
        if (boxes[i].anchor != NONE) {
            assert_int_equal(keys_in_cells(&boxes[parent], boxes[i].anchor), slot);
            assert_true(boxes[i].anchor <= (int)node->count);
        }
        check_box(model, i, node_child(node, slot++));
    }
    assert_int_equal(slot, node->is_leaf ? 0 : node->count + 1);
}

static void check_box(struct model *model, int number, const struct node *node)
{
    struct seen_box *box = &model->seen.boxes[number];
    if (is_left_out(model, node)) {
        assert_true(box->cell_count == 1 && box->mark == MARK_NONE && box->next == NONE);
        assert_string_equal(box->cells->text, "...");
        return;
    }
    model->node_of_box[number] = node;
    check_mark(model, box, node);
    check_cells(model, box, node);
    check_children(model, number, node);
}

/* A leaf of a B+ tree points to the next one if that is drawn, and else to no node. */
static void check_links(const struct model *model)
{
    const struct seen *seen = &model->seen;
    for (int from = 0; from < seen->box_count; from++) {
        const struct node *node = model->node_of_box[from];
        const bool links = node != NULL && node->is_leaf && model->tree.shape.rules.copies_up;
        const int next = seen->boxes[from].next;
        int due = NONE;
        for (int to = from + 1; links && leaf_next(node) != NULL && to < seen->box_count; to++)
            due = model->node_of_box[to] == leaf_next(node) ? to : due;
        if (due != NONE || (node != NULL && next != NONE && seen->boxes[next].cell_count > 0))
            assert_int_equal(next, due);
    }
}

static void read_picture(struct model *model)
{
    struct seen *seen = &model->seen;
    if (model->format == FORMAT_TEXT) {
        read_text(&model->rest, model->trial->exercise.show.medium.terminal.columns, seen);
    } else if (model->format == FORMAT_BRACKETS) {
        const char *end = read_brackets(take_line(&model->rest), seen);
        assert_true(*end == '\0' || starts(end, " # "));
    } else if (model->format == FORMAT_TIKZ) {
        read_tikz(&model->rest, seen);
    } else if (model->format == FORMAT_DOT) {
        read_dot(&model->rest, seen);
    } else {
        read_svg(&model->rest, seen);
    }
}

static void check_picture(struct model *model)
{
    struct seen *seen = &model->seen;
    seen->box_count = seen->cell_count = 0;
    read_picture(model);
    assert_int_equal(seen->box_count == 0, model->tree.root == NULL);
    for (int i = 0; i < seen->box_count; i++) {
        model->node_of_box[i] = NULL;
        assert_int_equal(seen->boxes[i].parent == NONE, i == 0);
    }
    if (model->tree.root != NULL)
        check_box(model, 0, model->tree.root);
    if (!format_is_lines(model->format))
        check_links(model);
}

/* The words around the pictures. */

static void read_trace(struct model *model)
{
    while (starts(model->rest, "  ") && model->rest[2] >= 'a' && model->rest[2] <= 'z')
        model->overflows -= strstr(take_line(&model->rest), ", overflow and split again") != NULL;
}

static void check_title(struct model *model, const char *verb)
{
    const char *title = model->rest;
    char name[NAME_BYTES] = {0};
    assert_true(skips(&title, verb));
    if (model->task != NULL && model->task != &load) {
        assert_true(skips(&title, " "));
        take_word(&title, name);
        assert_string_equal(name, model->trial->names[model->task->key]);
    }
    assert_int_equal(skips(&title, ", midway"), model->to_mend != NULL);
    if (model->format == FORMAT_TEXT) {
        take_line(&model->rest);
        read_trace(model);
    } else {
        assert_true(skips(&title, ": "));
        model->rest += title - model->rest;
    }
}

static void check_section(struct model *model, const char *verb)
{
    char due[64];
    (void)snprintf(due, sizeof due,
                   model->to_mend != NULL ? "\"step-%" PRIu32 "-%" PRIu32 "\""
                                          : "\"step-%" PRIu32 "\"",
                   model->steps, model->pauses);
    assert_contains(take_line_that_starts(&model->rest, "<section"), due);
    assert_contains(take_line_that_starts(&model->rest, "<h2>"), verb);
}

static void check_scene(struct model *model, const char *verb)
{
    if (format_is_lines(model->format))
        check_title(model, verb);
    else if (model->format == FORMAT_HTML)
        check_section(model, verb);
    else
        assert_contains(take_line_that_starts(&model->rest, "\\texttt{"), verb);
    check_picture(model);
    if (model->format == FORMAT_BRACKETS)
        read_trace(model);
    model->steps += model->to_mend == NULL;
}

static void check_counts(struct model *model)
{
    const char *line = model->rest;
    const uint32_t levels = model->tree.height;
    for (size_t i = 0; i < COUNT_OF(model->counts); i++)
        assert_int_equal((uint32_t)take_number(&line), model->counts[i]);
    assert_true(take_number(&line) == levels);
    assert_true(take_number(&line) == (levels > 0 ? levels - 1 : 0));
}

/* The steps, on the test's own tree. */

static bool shows_steps(const struct model *model)
{
    return !model->trial->exercise.show.last_only && model->format != FORMAT_SVG &&
           model->format != FORMAT_DOT;
}

static void expect_pause(struct model *model, const struct node *node)
{
    if (!model->trial->exercise.show.midway || !shows_steps(model))
        return;
    model->to_mend = node;
    model->pauses++;
    check_scene(model, model->task == &load ? "load" : verb_names[model->task->verb]);
    model->to_mend = NULL;
}

static void expect_pause_if_full(struct model *model, const struct node *node)
{
    if (model->task->verb == VERB_INSERT && node->count == node->max_keys)
        expect_pause(model, node);
}

static void see_short_node(struct model *model, const struct step *step)
{
    const struct node *parent = step->parent;
    for (uint32_t slot = 0; slot < parent->count; slot++) {
        const struct node *left = node_child(parent, slot);
        const struct node *right = node_child(parent, slot + 1);
        if (left == step->node || right == step->node)
            model->joined_keys[left == step->node] = left->count + 1 + right->count;
    }
    expect_pause(model, step->node);
}

static void see_step(void *context, const struct step *step)
{
    struct model *model = context;
    const enum step_kind kind = step->kind;
    const struct node *node = step->node;
    if (kind == STEP_FILL)
        remember_tree(model);
    model->counts[0] += kind == STEP_SPLIT && step->level == 0;
    model->counts[1] += kind == STEP_SPLIT && step->level > 0;
    model->counts[2] += kind == STEP_BORROW || kind == STEP_RESPLIT;
    model->counts[3] += kind == STEP_MERGE || kind == STEP_JOIN || kind == STEP_SINK;
    model->mendings += kind == STEP_SPLIT || kind == STEP_SHORT;
    model->overflows += kind == STEP_RESPLIT &&
                        model->joined_keys[step->side == SIDE_RIGHT] >= model->tree.shape.degree;
    if (kind != STEP_ENTER && kind != STEP_KEEP && kind != STEP_SHORT) {
        known(model, node)->is_named = true;
        known(model, step->right)->is_named = true;
        known(model, step->parent)->is_named = true;
    }
    if (kind == STEP_SHORT)
        see_short_node(model, step);
    else if (kind != STEP_SHRINK && node->count > node->max_keys)
        expect_pause(model, node);
    else if (kind == STEP_ENTER && step->level > 0)
        expect_pause_if_full(model, node_child(node, node_rank(node, model->task->key)));
}

static void take_step(struct model *model, const struct task *task)
{
    const struct observer observer = {.see = see_step, .context = model};
    const struct show_options *show = &model->trial->exercise.show;
    struct tree *tree = &model->tree;
    model->task = task;
    model->pauses = model->mendings = model->overflows = 0;
    tree_descend(tree, task->key, &model->path);
    remember_tree(model);
    if (tree->root != NULL && tree->shape.rules.works_downward && !model->path.found)
        expect_pause_if_full(model, tree->root);
    tree->observer = &observer;
    if (task->verb == VERB_INSERT)
        insert_one(tree, (struct pair){.key = task->key});
    if (task->verb == VERB_DELETE)
        delete_one(tree, task->key);
    tree->observer = NULL;
    if (shows_steps(model)) {
        check_scene(model, verb_names[task->verb]);
        assert_int_equal(model->pauses, show->midway ? model->mendings : 0);
        assert_true(model->overflows == 0 || !show->with_trace || !format_is_lines(model->format));
    }
    model->task = NULL;
}

/* The tree after it has no marks, since every node is new. */
static void take_load(struct model *model)
{
    const struct observer observer = {.see = see_step, .context = model};
    const struct trial *trial = model->trial;
    model->task = &load;
    model->tree.observer = &observer;
    tree_bulk_load(&model->tree, trial->loaded, trial->loaded_count, trial->exercise.load_per_leaf);
    model->tree.observer = NULL;
    model->task = NULL;
    if (shows_steps(model))
        check_scene(model, "load");
}

static void check_steps(struct model *model)
{
    const struct trial *trial = model->trial;
    if (shows_steps(model) && trial->given_count > 0)
        check_scene(model, format_is_lines(model->format) ? "from" : "the starting tree");
    else if (shows_steps(model) && model->format == FORMAT_HTML)
        check_scene(model, "before the first step");
    if (trial->loaded_count > 0)
        take_load(model);
    for (size_t i = 0; i < trial->task_count; i++)
        take_step(model, &trial->tasks[i]);
    if (!shows_steps(model))
        check_picture(model);
    else if (model->format != FORMAT_BRACKETS)
        check_counts(model);
}

static void check_document(enum picture_format format, const char *text)
{
    if (format == FORMAT_SVG)
        assert_nested(text, strchr(text, '\0'));
    if (format == FORMAT_HTML) {
        assert_nested(strstr(text, "<header>"), after(text, "</header>"));
        assert_nested(strstr(text, "<main>"), after(text, "</main>"));
        assert_string_equal(after(text, "</html>"), "\n");
    }
    if (format == FORMAT_TIKZ) {
        assert_braces_match(text);
        assert_string_equal(after(text, "\\end{document}"), "\n");
    }
}

static struct model *start_model(const struct trial *trial)
{
    struct model *model = calloc(1, sizeof *model);
    assert_non_null(model);
    model->trial = trial;
    model->tree = build_tree(trial->exercise.shape, trial->given, trial->given_count);
    for (size_t i = 0; i < trial->left_out_count; i++) {
        tree_descend(&model->tree, trial->left_out[i], &model->path);
        model->left_out[i] = model->path.nodes[trial->left_out_depths[i]];
    }
    return model;
}

static void end_model(struct model *model)
{
    tree_release(&model->tree);
    free(model);
}

static void check_format(struct trial *trial, enum picture_format format)
{
    struct buffer out = {0};
    struct buffer faults = {0};
    struct error error;
    struct model *model = start_model(trial);
    trial->exercise.show.medium.format = format;
    assert_succeeds(exercise_work(&trial->exercise, &out, &faults, &error), error);
    buffer_add(&out, "", 1);
    check_document(format, out.bytes);
    model->format = format;
    model->rest = out.bytes;
    check_steps(model);
    assert_true(!strstr(model->rest, "<svg") && !strstr(model->rest, "\\begin{tikzpicture}"));
    assert_true(format != FORMAT_BRACKETS || *model->rest == '\0');
    end_model(model);
    buffer_release(&out);
    buffer_release(&faults);
}

/* The exercise. */

/* A name starts with its rank, so it sorts by that, and ends in what some format might obey. */
static void draw_names(struct trial *trial)
{
    static const char *const endings[] = {
        "",  "x",  "李",    "王小明",       "김철수", "é",    "e\xCC\x81", "Ș",  "<b>", "&lt;",
        "]", " [", "\" \"", "\xEF\xBF\xBF", "\\N",    "$_^#", "%{~",       "--", "}",   " (2)"};
    const uint64_t widest_step = (UINT64_MAX / MOST_KEYS) >> draw(trial, 54);
    int64_t number = draw(trial, 2) == 0 ? 0 : -(int64_t)(widest_step * (MOST_KEYS / 2));
    for (size_t rank = 0; rank < trial->name_count; rank++) {
        const char *ending = endings[draw(trial, COUNT_OF(endings))];
        number += 1 + (int64_t)random_below(&trial->random, widest_step / 2 + 1);
        if (trial->has_numbers)
            (void)snprintf(trial->names[rank], NAME_BYTES, "%" PRId64, number);
        else
            (void)snprintf(trial->names[rank], NAME_BYTES, "k%03d%s", (int)rank, ending);
    }
}

static void draw_shape(struct trial *trial)
{
    struct shape *shape = &trial->exercise.shape;
    struct error invalid;
    const size_t degree = 2 + draw_size(trial, draw(trial, 8) == 0 ? MOST_KEYS : 16);
    *shape = shape_from_bits((uint32_t)degree, random_next(&trial->random));
    if (shape->rules.copies_up && draw(trial, 3) == 0)
        shape->rules.extra_leaf_keys = 3 + (int32_t)draw(trial, 2 * degree) - (int32_t)degree;
    if (!shape_check(shape, &invalid))
        shape->rules.extra_leaf_keys = 0;
}

/* Deletes of neighbours make nodes fall short, and may empty the tree. */
static void draw_tasks(struct trial *trial)
{
    const bool shrinks = draw(trial, 2) == 0;
    size_t key = draw(trial, trial->name_count);
    for (; trial->task_count < MOST_STEPS; trial->task_count++) {
        const size_t dice = draw(trial, 12);
        enum verb verb = (dice < 10) == shrinks ? VERB_DELETE : VERB_INSERT;
        if (dice == 0)
            verb = VERB_SEARCH;
        key = shrinks ? (key + 1) % trial->name_count : draw(trial, trial->name_count);
        trial->tasks[trial->task_count] = (struct task){verb, (int64_t)key};
    }
}

/* Only an insert or a search is sure to need no node off its own path. */
static void draw_left_out(struct trial *trial, const struct tree *tree)
{
    struct path paths[MOST_STEPS];
    trial->task_count = 1 + draw(trial, MOST_STEPS / 2);
    for (size_t i = 0; i < trial->task_count; i++) {
        struct task *task = &trial->tasks[i];
        task->verb = task->verb == VERB_DELETE ? VERB_INSERT : task->verb;
        tree_descend(tree, task->key, &paths[i]);
    }
    for (size_t tries = 0; paths[0].length == tree->height && tries < MOST_LEFT_OUT; tries++) {
        struct path path;
        const int64_t key = (int64_t)draw(trial, trial->name_count);
        tree_descend(tree, key, &path);
        const uint32_t depth = (uint32_t)draw(trial, path.length);
        bool is_needed = false;
        for (size_t i = 0; i < trial->task_count; i++)
            is_needed |= is_on_path(&paths[i], path.nodes[depth]);
        trial->left_out[trial->left_out_count] = key;
        trial->left_out_depths[trial->left_out_count] = depth;
        trial->left_out_count += !is_needed;
    }
}

static void draw_load(struct trial *trial)
{
    const struct shape *shape = &trial->exercise.shape;
    const uint32_t least = shape_least(shape, true);
    trial->exercise.load_per_leaf =
        least + (uint32_t)draw(trial, shape_degree(shape, true) - least);
    for (size_t rank = 0; rank < trial->name_count; rank += 1 + draw(trial, 3))
        trial->loaded[trial->loaded_count++] = (int64_t)rank;
}

static void write_key(const struct trial *trial, int64_t key, struct buffer *words)
{
    buffer_add_text(words, trial->has_numbers ? " " : " \"");
    for (const char *byte = trial->names[key]; *byte != '\0'; byte++)
        buffer_format(words, *byte == '"' ? "%c\"" : "%c", *byte);
    buffer_add_text(words, trial->has_numbers ? "" : "\"");
}

static void write_level(const struct model *model, const struct node *node, uint32_t depth,
                        struct buffer *words)
{
    if (is_left_out(model, node)) {
        buffer_add_text(words, depth == 0 ? "[...]" : "");
        return;
    }
    buffer_add_text(words, depth == 0 ? "[" : "");
    for (uint32_t slot = 0; depth == 0 && slot < node->count; slot++)
        write_key(model->trial, node->keys[slot], words);
    buffer_add_text(words, depth == 0 ? "]" : "");
    for (uint32_t slot = 0; depth > 0 && slot <= node->count; slot++)
        write_level(model, node_child(node, slot), depth - 1, words);
}

static void write_words(const struct trial *trial, struct buffer *words)
{
    struct model *model = start_model(trial);
    for (uint32_t depth = 0; depth < model->tree.height; depth++) {
        buffer_add_text(words, depth == 0 ? "from " : " / ");
        write_level(model, model->tree.root, depth, words);
    }
    for (size_t i = trial->loaded_count; i-- > 0;)
        write_key(trial, trial->loaded[i], words);
    for (size_t i = 0; i < trial->task_count; i++) {
        buffer_format(words, " %s", verb_names[trial->tasks[i].verb]);
        write_key(trial, trial->tasks[i].key, words);
    }
    buffer_add(words, "", 1);
    end_model(model);
}

static void draw_trial(struct trial *trial)
{
    struct show_options *show = &trial->exercise.show;
    /* A third are large enough to be abridged. */
    trial->name_count = draw(trial, 3) == 0 ? MOST_KEYS - draw(trial, MOST_KEYS / 2)
                                            : draw_size(trial, MOST_KEYS / 2);
    trial->has_numbers = draw(trial, 3) == 0;
    trial->given_count = draw(trial, 5) == 0 ? 0 : trial->name_count - trial->name_count / 4;
    for (size_t rank = 0; rank < trial->name_count; rank++)
        trial->given[rank].key = (int64_t)rank;
    rows_shuffle(trial->given, trial->name_count, random_next(&trial->random));
    show->file.handle = OS_CLOSED;
    show->medium.terminal = (struct terminal){draw_size(trial, MOST_COLUMNS / 8), true, false};
    show->with_trace = draw(trial, 3) > 0;
    show->midway = draw(trial, 2) == 0;
    show->last_only = draw(trial, 12) == 0;
    draw_names(trial);
    draw_shape(trial);
    draw_tasks(trial);
    if (trial->given_count == 0 && trial->exercise.shape.rules.copies_up && draw(trial, 3) > 0)
        draw_load(trial);
    if (trial->given_count > 0 && draw(trial, 5) == 0) {
        struct model *model = start_model(trial);
        draw_left_out(trial, &model->tree);
        end_model(model);
    }
}

static char in_hand[64];

static int tell_where_it_ended(void **state)
{
    (void)state;
    print_message("it ended at %s\n", in_hand);
    return 0;
}

TEST(every_format_shows_the_tree)
{
    const char *setting = os_setting("TEST_TRIALS");
    const uint64_t trials = setting != NULL ? strtoull(setting, NULL, 10) : USUAL_TRIALS;
    for (uint64_t number = 0; number < trials; number++) {
        struct trial trial = {.random = number};
        struct buffer words = {0};
        draw_trial(&trial);
        write_words(&trial, &words);
        trial.exercise.words = words.bytes;
        for (int format = FORMAT_TEXT; format <= FORMAT_TIKZ; format++) {
            (void)snprintf(in_hand, sizeof in_hand, "trial %" PRIu64 ", format %d", number, format);
            check_format(&trial, (enum picture_format)format);
        }
        buffer_release(&words);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_format_shows_the_tree)};
    return cmocka_run_group_tests(tests, NULL, tell_where_it_ended);
}
