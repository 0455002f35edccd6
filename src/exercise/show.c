#include "bptree/exercise/show.h"

#include <inttypes.h>

#include "bptree/base/report.h"
#include "bptree/exercise/scene.h"
#include "bptree/view/html.h"

struct show {
    struct document *document;
    enum picture_format format;
    struct buffer *out;
    struct scene scene;
    struct buffer caption; /* the lines that go with the picture in hand */
    uint32_t step;         /* the number of the one in hand; a tree to start from is step 0 */
    struct error *error;
    bool stopped; /* by a write that failed, which `error` tells of */
};

/* The scene's tree. Only the page puts the words beside it. */
static void add_tree(struct show *show)
{
    struct document *document = show->document;
    struct account *account = &show->scene.account;
    const struct step_number number = {document->sheet, show->step, show->scene.midway};
    account->picture.may_stack_leaves = document->is_quiz;
    if (show->format == FORMAT_HTML)
        html_add_step(show->out, number, account);
    else if (show->format == FORMAT_TIKZ)
        latex_add_picture(&document->latex, &show->scene.tree, account->picture);
    else
        draw_tree(&show->scene.tree, account->picture, document->options->medium, show->out);
}

/* For a tree that no step is about. */
static void retitle(struct show *show, const char *title)
{
    account_clear(&show->scene.account);
    buffer_add_text(&show->scene.account.title, title);
}

static void add_caption(struct show *show)
{
    if (show->format == FORMAT_TIKZ)
        latex_add_paragraph(&show->document->latex, &show->caption);
    else if (show->format == FORMAT_TEXT)
        buffer_add_buffer(show->out, &show->caption);
}

/* In brackets the result is a comment, so that all after the title can be given to "from". */
static void caption_step(struct show *show, struct buffer *lines)
{
    const struct account *account = &show->scene.account;
    if (show->document->is_quiz && show->step > 0)
        buffer_format(lines, "%" PRIu32 ". ", show->step);
    buffer_add_buffer(lines, &account->title);
    if (show->format == FORMAT_BRACKETS) {
        buffer_add_text(lines, ": ");
        draw_brackets(&show->scene.tree, account->trace.names, lines);
    }
    if (account->result.text.length > 0)
        buffer_add_text(lines, show->format == FORMAT_BRACKETS ? " # " : ": ");
    buffer_add_buffer(lines, &account->result.text);
    buffer_add_text(lines, "\n");
    if (show->document->options->with_trace)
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
    const struct file file = show->document->options->file;
    if (show->stopped)
        return;
    show->caption.length = 0;
    caption_step(show, show->format == FORMAT_BRACKETS ? show->out : &show->caption);
    add_caption(show);
    if (show->format != FORMAT_BRACKETS)
        add_tree(show);
    buffer_add_text(show->out, show->format == FORMAT_TEXT ? "\n" : "");
    if (format_is_lines(show->format) && file_is_open(file))
        show->stopped = !buffer_flush_if_full(show->out, file, show->error);
}

/* Scripts read the plain lines of an exercise, so there the title of a given tree stays "from". */
static bool keeps_verbs(const struct show *show)
{
    return show->document->is_quiz ? show->format == FORMAT_BRACKETS
                                   : format_is_lines(show->format);
}

static void show_each_step(struct show *show, struct actions actions)
{
    show->scene.show_midway = show->document->options->midway ? show_step : NULL;
    show->scene.context = show;
    /* A page's step 0 is the tree that the first step meets. */
    if (show->format == FORMAT_HTML && actions.first->verb != VERB_FROM) {
        retitle(show, "before the first step");
        add_tree(show);
        show->step++;
    }
    for (const struct action *action = actions.first; action < actions.end && !show->stopped;
         action++) {
        scene_play(&show->scene, action);
        if (action->verb == VERB_FROM && !keeps_verbs(show))
            retitle(show, "the starting tree");
        if (action->verb != VERB_EXPECT) {
            show_step(show);
            show->step++;
        } else if (show->format == FORMAT_TEXT) {
            buffer_add_text(show->out, "expect: the tree is as expected\n\n");
        }
    }
    caption_counts(show);
    add_caption(show);
    if (show->format == FORMAT_HTML)
        html_add_totals(show->out, &show->caption);
}

static void show_last_tree(struct show *show, struct actions actions)
{
    for (const struct action *action = actions.first; action < actions.end; action++)
        scene_play(&show->scene, action);
    retitle(show, "the last tree");
    add_tree(show);
}

static bool shows_one_tree(const struct show_options *options)
{
    return options->last_only || format_is_picture(options->medium.format);
}

bool show_steps(struct document *document, struct actions actions, const struct key_name *names,
                struct error *error)
{
    struct show show = {.document = document,
                        .format = document->options->medium.format,
                        .out = document->out,
                        .error = error};
    scene_start(&show.scene, document->shape, names);
    if (shows_one_tree(document->options))
        show_last_tree(&show, actions);
    else
        show_each_step(&show, actions);
    scene_release(&show.scene);
    buffer_release(&show.caption);
    return !show.stopped;
}

void show_note_idle_midway(const struct show_options *options)
{
    if (options->midway && shows_one_tree(options))
        report_note(NOWHERE, "--midway does nothing with --last, svg or dot, which show no steps");
}

/* A tree that stands alone has no marks, so it needs no legend. */
struct heading show_heading(const char *doing, const struct shape *shape,
                            const struct show_options *options)
{
    struct heading heading = {.doing = doing, .shape = shape};
    if (options->last_only)
        return heading;
    heading.legend[LEGEND_CHANGED] = "changed by the step";
    heading.legend[LEGEND_KEY] = "the step's key";
    heading.legend[LEGEND_PATH] = "only read";
    heading.legend[LEGEND_TO_MEND] = options->midway ? "about to be split or refilled" : NULL;
    return heading;
}

/* Text has no heading: whoever works an exercise has just typed its rules. */
bool show_actions(const struct shape *shape, const struct show_options *options,
                  struct actions actions, const struct key_table *keys, struct buffer *out,
                  struct error *error)
{
    const enum picture_format format = options->medium.format;
    const struct heading heading = show_heading("An exercise on", shape, options);
    struct document document = {.options = options, .shape = shape, .out = out};
    show_note_idle_midway(options);
    if (format == FORMAT_HTML) {
        html_begin_steps(out, &heading);
    } else if (format == FORMAT_TIKZ) {
        document.latex = latex_begin(out, keys->names, keys->name_count);
        latex_add_heading(&document.latex, &heading);
    }
    const bool done = show_steps(&document, actions, keys->names, error);
    if (format == FORMAT_HTML)
        html_end_steps(out);
    else if (format == FORMAT_TIKZ)
        latex_end(&document.latex);
    return done;
}
