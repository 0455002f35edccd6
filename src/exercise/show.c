/* Prints an exercise's steps and trees, or a quiz's sheet, in the format that was asked for. */
#include "bptree/exercise/exercise.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/exercise/scene.h"
#include "bptree/view/explain_rules.h"
#include "bptree/view/html.h"
#include "bptree/view/latex.h"
#include "bptree/view/page.h"
#include "bptree/view/prose.h"

struct show {
    const struct show_options *options;
    enum picture_format format;
    struct scene scene;
    struct buffer *out;
    struct buffer caption; /* the lines that go with the picture in hand */
    uint32_t steps;        /* on the page so far */
    struct latex latex;
    struct error *error;
    bool stopped; /* by a write that failed, which `error` tells of */
};

static bool has_only_one_tree(enum picture_format format)
{
    return format == FORMAT_SVG || format == FORMAT_DOT;
}

/* The scene's tree. Only the page puts the words beside it. */
static void add_tree(struct show *show)
{
    const struct scene *scene = &show->scene;
    const struct account *account = &scene->account;
    if (show->options->as_question && show->format == FORMAT_HTML) {
        buffer_add_text(show->out, "<section>");
        html_add_figure(show->out, &scene->tree, account->picture);
        buffer_add_text(show->out, "</section>");
    } else if (show->format == FORMAT_HTML)
        html_add_step(show->out, (struct step_number){show->steps, scene->midway}, account);
    else if (show->format == FORMAT_TIKZ)
        latex_add_picture(&show->latex, &scene->tree, account->picture);
    else
        draw_tree(&scene->tree, account->picture, show->options->medium, show->out);
    show->steps += scene->midway == 0;
}

/* For a tree that no step is about. */
static void retitle(struct show *show, const char *title)
{
    account_clear(&show->scene.account);
    buffer_add_text(&show->scene.account.title, title);
}

static void add_bare_tree(struct show *show, const char *title)
{
    retitle(show, title);
    add_tree(show);
}

static void add_caption(struct show *show)
{
    if (show->format == FORMAT_TIKZ)
        latex_add_paragraph(&show->latex, &show->caption);
    else if (show->format == FORMAT_TEXT)
        buffer_add_buffer(show->out, &show->caption);
}

/* In brackets the result is a comment, so that all after the title can be given to "from". */
static void caption_step(struct show *show, struct buffer *lines)
{
    const struct account *account = &show->scene.account;
    buffer_add_buffer(lines, &account->title);
    if (show->format == FORMAT_BRACKETS) {
        buffer_add_text(lines, ": ");
        draw_brackets(&show->scene.tree, account->trace.names, lines);
    }
    if (account->result.text.length > 0)
        buffer_add_text(lines, show->format == FORMAT_BRACKETS ? " # " : ": ");
    buffer_add_buffer(lines, &account->result.text);
    buffer_add_text(lines, "\n");
    if (show->options->with_trace)
        buffer_add_buffer(lines, &account->lines.text);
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

/* One step can show thousands of trees midway, if it is a bulk load, so each is passed on. */
static void show_step(void *context)
{
    struct show *show = context;
    if (show->stopped)
        return;
    show->caption.length = 0;
    caption_step(show, show->format == FORMAT_BRACKETS ? show->out : &show->caption);
    add_caption(show);
    if (show->format != FORMAT_BRACKETS)
        add_tree(show);
    buffer_add_text(show->out, show->format == FORMAT_TEXT ? "\n" : "");
    if (format_is_lines(show->format) && file_is_open(show->options->file))
        show->stopped = !buffer_flush_if_full(show->out, show->options->file, show->error);
}

static bool show_steps(struct show *show, struct actions actions)
{
    show->scene.show_midway = show->options->midway ? show_step : NULL;
    show->scene.context = show;
    /* A page's step 0 is the tree that the first step meets. */
    if (show->format == FORMAT_HTML && actions.first->verb != VERB_FROM)
        add_bare_tree(show, "before the first step");
    for (const struct action *action = actions.first; action < actions.end; action++) {
        scene_play(&show->scene, action);
        /* Scripts read plain lines, so there the title of a given tree stays its verb. */
        if (action->verb == VERB_FROM && !format_is_lines(show->format))
            retitle(show, "the starting tree");
        if (action->verb != VERB_EXPECT)
            show_step(show);
        else if (show->format == FORMAT_TEXT)
            buffer_add_text(show->out, "expect: the tree is as expected\n\n");
        if (show->stopped)
            return false;
    }
    caption_counts(show);
    add_caption(show);
    if (show->format == FORMAT_HTML)
        html_add_totals(show->out, &show->caption);
    return true;
}

static bool show_last_tree(struct show *show, struct actions actions)
{
    if (show->options->midway)
        report_note(NOWHERE, "--midway does nothing with --last, svg or dot, which show no steps");
    for (const struct action *action = actions.first; action < actions.end; action++) {
        scene_play(&show->scene, action);
    }
    add_bare_tree(show, "the last tree");
    return true;
}

/* All that a student needs is on the sheet, and a teacher finds the solution by its seed. */
static void show_sheet(struct show *show, struct actions steps)
{
    const struct key_name *names = show->scene.account.trace.names;
    struct buffer *prose = &show->caption;
    buffer_format(prose, "Seed: %" PRIu64 "\nName:\n", show->options->seed);
    prose_flush(prose, show->format, show->out);
    buffer_add_text(show->out, "\n");
    add_tree(show);
    buffer_add_text(prose, "Task: Start from the tree above, and do these steps in order. Each "
                           "step works on the result of the step before it.\n");
    for (const struct action *step = steps.first; step < steps.end; step++)
        buffer_format(prose, "  %d. %s %s\n", (int)(step - steps.first) + 1, verb_names[step->verb],
                      names[step->keys[0]].word);
    buffer_add_text(prose,
                    "Answer: Write one line for each step, and no other line. Give the step "
                    "number and then the whole tree after it, however long. Go level by level from "
                    "the root, with the keys of each node in square brackets and a / between "
                    "levels. For example, if step 1 changed nothing, you would write:\n  1. ");
    draw_brackets(&show->scene.tree, names, prose);
    buffer_add_text(prose, "\n");
    explain_rules(&show->scene.tree.shape, prose);
    prose_flush(prose, show->format, show->out);
}

static bool show_body(struct show *show, struct actions actions)
{
    const struct actions start = {actions.first, actions.first + 1};
    if (!show->options->as_question)
        return show->options->last_only || has_only_one_tree(show->format)
                   ? show_last_tree(show, actions)
                   : show_steps(show, actions);
    if (has_only_one_tree(show->format)) {
        report_note(NOWHERE,
                    "svg and dot show only the tree of a quiz; its steps are in the other formats");
        return show_last_tree(show, start);
    }
    scene_play(&show->scene, start.first);
    show_sheet(show, (struct actions){start.end, actions.end});
    return true;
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

bool show_actions(const struct exercise *exercise, struct actions actions,
                  const struct key_table *keys, struct buffer *out, struct error *error)
{
    const struct show_options *options = &exercise->show;
    const enum picture_format format = options->medium.format;
    const struct heading heading = heading_for(&exercise->shape, options);
    struct show show = {.options = options, .format = format, .out = out, .error = error};
    /* In text only a question has a heading: whoever works an exercise has just typed its rules. */
    if (format == FORMAT_TEXT && options->as_question)
        heading_add_text(out, &heading);
    else if (format == FORMAT_HTML) {
        html_begin(out, &heading);
        html_add_header(out, &heading);
        html_add_step_controls(out);
        buffer_add_text(out, "<main>\n");
    } else if (format == FORMAT_TIKZ)
        show.latex = latex_begin(out, &heading, keys->names, keys->name_count);
    scene_start(&show.scene, &exercise->shape, keys->names);
    const bool done = show_body(&show, actions);
    if (format == FORMAT_HTML)
        page_add_foot(out);
    else if (format == FORMAT_TIKZ)
        latex_end(&show.latex);
    scene_release(&show.scene);
    buffer_release(&show.caption);
    return done;
}
