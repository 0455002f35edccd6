#include "bptree/exercise/show.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/exercise/scene.h"
#include "bptree/view/latex.h"
#include "bptree/view/page.h"
#include "bptree/view/prose.h"
#include "bptree/view/rules_prose.h"

struct show {
    const struct show_options *options;
    const struct format *format;
    const struct key_table *keys;
    struct scene scene;
    struct buffer *out;
    struct buffer caption; /* the lines that go with the picture in hand */
    uint32_t steps;        /* on the page so far */
    struct latex latex;
    struct error *error;
    bool stopped; /* by a write that failed, which `error` tells of */
};

/* How a format shows each part of an exercise. It leaves out a part whose operation is NULL. */
struct format {
    void (*begin)(struct show *show, const struct heading *heading);
    /* Sets a question on the scene's tree. If NULL, the tree alone does. */
    void (*question)(struct show *show, struct actions steps);
    /* Shows the scene after an action. If NULL, there is only the last tree. */
    void (*step)(struct show *show);
    /* Shows the scene's tree. Only the page needs the caption for that. */
    void (*tree)(struct show *show);
    /* Shows the caption by itself. */
    void (*remark)(struct show *show);
    void (*end)(struct show *show);
    const char *as_expected; /* or NULL; stands for an expectation that holds */
    bool opens_with_tree;    /* its step 0 is the tree that the first step meets */
};

static void add_buffer(struct buffer *text, const struct buffer *more)
{
    buffer_add(text, more->bytes, more->length);
    text->failed |= more->failed;
}

static void add_result(struct buffer *text, const char *before, const struct scene *scene)
{
    buffer_add_text(text, scene->result.length > 0 ? before : "");
    add_buffer(text, &scene->result);
    buffer_add_text(text, "\n");
}

/* Scripts read plain lines, so there the title of a given tree is just its verb. */
static void caption_step(struct show *show, bool with_words)
{
    show->caption.length = 0;
    if (show->scene.is_given && !format_is_lines(show->options->medium.format))
        buffer_add_text(&show->caption, "the starting tree");
    else
        add_buffer(&show->caption, &show->scene.title);
    add_result(&show->caption, ": ", &show->scene);
    if (with_words)
        add_buffer(&show->caption, &show->scene.words);
}

static void caption_counts(struct show *show)
{
    const struct counts *counts = &show->scene.counts;
    const uint32_t levels = show->scene.tree.height;
    const uint32_t edges = levels - (levels > 0);
    struct buffer *line = &show->caption;
    line->length = 0;
    buffer_format(line, "%" PRIu32 " leaf split%s, %" PRIu32 " other split%s, ",
                  counts->leaf_splits, plural(counts->leaf_splits), counts->other_splits,
                  plural(counts->other_splits));
    buffer_format(line, "%" PRIu32 " borrow%s, %" PRIu32 " merge%s; ", counts->borrows,
                  plural(counts->borrows), counts->merges, plural(counts->merges));
    buffer_format(line, "height %" PRIu32 " level%s, %" PRIu32 " edge%s\n", levels, plural(levels),
                  edges, plural(edges));
}

static void add_task(const struct show *show, struct actions steps, struct buffer *prose)
{
    const struct key_name *names = show->keys->names;
    buffer_add_text(prose, "Task: Start from the tree above, and do these steps in order. Each "
                           "step works on the result of the step before it.\n");
    for (const struct action *step = steps.first; step < steps.end; step++)
        buffer_format(prose, "  %d. %s %s\n", (int)(step - steps.first) + 1, verb_names[step->verb],
                      names[step->keys[0]].word);
    buffer_format(
        prose,
        "Answer: Write %d lines, each with the number of a step and the whole tree after it, "
        "however long. "
        "Go level by level from the root, with the keys of each node in square brackets and a / "
        "between levels. "
        "Do not copy the starting tree into your answer. As an example, it would be written:\n  ",
        (int)(steps.end - steps.first));
    draw_brackets(&show->scene.tree, names, prose);
    buffer_add_text(prose, "\n");
}

/* All that a student needs is on the sheet, and a teacher finds the solution by its seed. */
static void show_sheet(struct show *show, struct actions steps)
{
    const enum picture_format format = show->options->medium.format;
    struct buffer *prose = &show->caption;
    buffer_format(prose, "Seed: %" PRIu64 "\nName:\n", show->options->seed);
    prose_add(show->out, prose, format);
    buffer_add_text(show->out, "\n");
    show->format->tree(show);
    prose->length = 0;
    add_task(show, steps, prose);
    rules_prose_add(&show->scene.tree.shape, prose);
    prose_add(show->out, prose, format);
}

static void draw_scene(struct show *show)
{
    draw_tree(&show->scene.tree, show->scene.picture, show->options->medium, show->out);
}

/* Text. */

/* Only a question has a heading, since whoever works an exercise has just typed its rules. */
static void text_begin(struct show *show, const struct heading *heading)
{
    if (show->options->as_question)
        heading_add_text(show->out, heading);
}

static void text_remark(struct show *show)
{
    add_buffer(show->out, &show->caption);
}

static void text_step(struct show *show)
{
    caption_step(show, show->options->with_trace);
    text_remark(show);
    draw_scene(show);
    buffer_add_text(show->out, "\n");
}

/* Brackets. */

static void brackets_question(struct show *show, struct actions steps)
{
    buffer_format(show->out, "%s ", verb_names[VERB_FROM]);
    draw_brackets(&show->scene.tree, show->keys->names, show->out);
    for (const struct action *step = steps.first; step < steps.end; step++) {
        if (step == steps.first || step->verb != step[-1].verb)
            buffer_format(show->out, " %s", verb_names[step->verb]);
        buffer_format(show->out, " %s", show->keys->names[step->keys[0]].word);
    }
    buffer_add_text(show->out, "\n");
}

/* The result is a comment, so that all after the title can be given to "from". */
static void brackets_step(struct show *show)
{
    const struct scene *scene = &show->scene;
    add_buffer(show->out, &scene->title);
    buffer_add_text(show->out, ": ");
    draw_brackets(&scene->tree, show->keys->names, show->out);
    add_result(show->out, " # ", scene);
    if (show->options->with_trace)
        add_buffer(show->out, &scene->words);
}

/* HTML. */

static void html_begin(struct show *show, const struct heading *heading)
{
    page_add_head(show->out, heading);
}

static void html_tree(struct show *show)
{
    const struct section section = {
        .step = show->steps,
        .midway = show->scene.midway,
        .is_question = show->options->as_question,
        .words = &show->caption,
    };
    page_add_section(show->out, section, &show->scene.tree, show->scene.picture);
    show->steps += section.midway == 0;
}

static void html_step(struct show *show)
{
    caption_step(show, true);
    html_tree(show);
}

static void html_remark(struct show *show)
{
    page_add_totals(show->out, &show->caption);
}

static void html_end(struct show *show)
{
    page_add_foot(show->out);
}

/* TikZ. */

static void tikz_begin(struct show *show, const struct heading *heading)
{
    show->latex = latex_begin(show->out, show->keys->names, show->keys->name_count);
    latex_add_heading(&show->latex, heading);
}

static void tikz_tree(struct show *show)
{
    latex_add_picture(&show->latex, &show->scene.tree, show->scene.picture);
}

static void tikz_remark(struct show *show)
{
    latex_add_paragraph(&show->latex, &show->caption);
}

static void tikz_step(struct show *show)
{
    caption_step(show, show->options->with_trace);
    tikz_remark(show);
    tikz_tree(show);
}

static void tikz_end(struct show *show)
{
    latex_end(&show->latex);
}

static const struct format formats[] = {
    [FORMAT_TEXT] = {.begin = text_begin,
                     .question = show_sheet,
                     .step = text_step,
                     .tree = draw_scene,
                     .remark = text_remark,
                     .as_expected = "expect: the tree is as expected\n\n"},
    [FORMAT_BRACKETS] = {.question = brackets_question, .step = brackets_step, .tree = draw_scene},
    [FORMAT_HTML] = {.begin = html_begin,
                     .question = show_sheet,
                     .step = html_step,
                     .tree = html_tree,
                     .remark = html_remark,
                     .end = html_end,
                     .opens_with_tree = true},
    [FORMAT_TIKZ] = {.begin = tikz_begin,
                     .question = show_sheet,
                     .step = tikz_step,
                     .tree = tikz_tree,
                     .remark = tikz_remark,
                     .end = tikz_end},
    [FORMAT_SVG] = {.tree = draw_scene},
    [FORMAT_DOT] = {.tree = draw_scene},
};

/* For a tree that no step is about. */
static void show_bare_tree(struct show *show, const char *title)
{
    scene_clear(&show->scene);
    show->caption.length = 0;
    buffer_format(&show->caption, "%s\n", title);
    show->format->tree(show);
}

static bool show_last_tree(struct show *show, struct actions actions)
{
    for (const struct action *action = actions.first; action < actions.end; action++) {
        if (!scene_play(&show->scene, action))
            return error_no_memory(show->error);
    }
    show_bare_tree(show, "the last tree");
    return true;
}

static bool show_question(struct show *show, struct actions actions)
{
    if (!scene_play(&show->scene, actions.first))
        return error_no_memory(show->error);
    if (show->format->question == NULL) {
        report_note(NOWHERE,
                    "svg and dot show only the tree of a quiz; its steps are in the other formats");
        show->format->tree(show);
        return true;
    }
    show->format->question(show, (struct actions){actions.first + 1, actions.end});
    return true;
}

/* One step can show thousands of trees midway, if it is a bulk load, so each is passed on. */
static void show_step(void *context)
{
    struct show *show = context;
    const struct show_options *options = show->options;
    if (show->stopped)
        return;
    show->format->step(show);
    if (format_is_lines(options->medium.format) && file_is_open(options->file))
        show->stopped = !buffer_flush_if_full(show->out, options->file, show->error);
}

static bool show_steps(struct show *show, struct actions actions)
{
    const struct show_options *options = show->options;
    const struct format *format = show->format;
    show->scene.show_midway = options->midway ? show_step : NULL;
    show->scene.context = show;
    if (format->opens_with_tree && actions.first->verb != VERB_FROM)
        show_bare_tree(show, "before the first step");
    for (const struct action *action = actions.first; action < actions.end; action++) {
        if (!scene_play(&show->scene, action))
            return error_no_memory(show->error);
        if (action->verb != VERB_EXPECT)
            show_step(show);
        else if (format->as_expected != NULL)
            buffer_add_text(show->out, format->as_expected);
        if (show->stopped)
            return false;
    }
    caption_counts(show);
    if (format->remark != NULL)
        format->remark(show);
    return true;
}

static bool show_body(struct show *show, struct actions actions)
{
    if (show->options->as_question)
        return show_question(show, actions);
    if (!show->options->last_only && show->format->step != NULL)
        return show_steps(show, actions);
    if (show->options->midway)
        report_note(NOWHERE, "--midway does nothing with --last, svg or dot, which show no steps");
    return show_last_tree(show, actions);
}

/* A tree that stands alone has no marks, so it needs no legend. */
static struct heading heading_for(const struct shape *shape, const struct show_options *options)
{
    struct heading heading = {.doing = options->as_question ? "A quiz on" : "An exercise on",
                              .shape = shape};
    if (options->as_question || options->last_only)
        return heading;
    heading.legend[LEGEND_CHANGED] = "changed by the step";
    heading.legend[LEGEND_KEY] = "the step's key";
    heading.legend[LEGEND_PATH] = "only read";
    heading.legend[LEGEND_TO_MEND] = options->midway ? "about to be split or refilled" : NULL;
    return heading;
}

bool show_actions(struct actions actions, const struct shape *shape, const struct key_table *keys,
                  const struct show_options *options, struct buffer *out, struct error *error)
{
    const struct format *format = &formats[options->medium.format];
    const struct heading heading = heading_for(shape, options);
    struct show show = {
        .options = options, .format = format, .keys = keys, .out = out, .error = error};
    if (format->begin != NULL)
        format->begin(&show, &heading);
    const bool done = (scene_start(&show.scene, shape, keys->names) || error_no_memory(error)) &&
                      show_body(&show, actions);
    out->failed |= !done || show.caption.failed;
    if (format->end != NULL)
        format->end(&show);
    scene_release(&show.scene);
    buffer_release(&show.caption);
    return done;
}
