#include "bptree/exercise/show.h"

#include <inttypes.h>

#include "bptree/exercise/scene.h"
#include "bptree/view/latex.h"
#include "bptree/view/page.h"

struct show {
    const struct show_options *options;
    struct scene scene;
    struct buffer *out;
    struct buffer caption; /* the lines that go with the picture in hand */
    uint32_t sections;     /* of the page so far */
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

static void add_picture(struct show *show)
{
    const struct scene *scene = &show->scene;
    if (show->options->medium.format == FORMAT_HTML)
        page_add_section(show->out, show->sections++, &show->caption, &scene->tree, scene->picture);
    else
        draw_tree(&scene->tree, scene->picture, show->options->medium, show->out);
}

/* The result is a comment, so that all after the title can be given to "from". */
static void show_in_brackets(struct show *show)
{
    const struct scene *scene = &show->scene;
    add_buffer(show->out, &scene->title);
    buffer_add_text(show->out, ": ");
    draw_brackets(&scene->tree, scene->trace.names, show->out);
    add_result(show->out, " # ", scene);
    if (show->options->with_trace)
        add_buffer(show->out, &scene->words);
}

static void show_as_picture(struct show *show)
{
    const enum picture_format format = show->options->medium.format;
    struct scene *scene = &show->scene;
    show->caption.length = 0;
    add_buffer(&show->caption, &scene->title);
    add_result(&show->caption, ": ", scene);
    if (show->options->with_trace || format == FORMAT_HTML)
        add_buffer(&show->caption, &scene->words);

    if (format == FORMAT_TEXT)
        add_buffer(show->out, &show->caption);
    if (format == FORMAT_TIKZ)
        latex_add_paragraph(show->out, &show->caption);
    add_picture(show);
    if (format == FORMAT_TEXT)
        buffer_add_text(show->out, "\n");
}

static void show_action(struct show *show, enum verb verb)
{
    const enum picture_format format = show->options->medium.format;
    if (verb == VERB_EXPECT)
        buffer_add_text(show->out,
                        format == FORMAT_TEXT ? "expect: the tree is as expected\n\n" : "");
    else if (format == FORMAT_BRACKETS)
        show_in_brackets(show);
    else
        show_as_picture(show);
}

/* For a tree that no step is about. Only the page gives it a title. */
static void show_bare_tree(struct show *show, const char *title)
{
    scene_clear(&show->scene);
    show->caption.length = 0;
    buffer_format(&show->caption, "%s\n", title);
    add_picture(show);
}

static void show_counts(struct show *show)
{
    const struct counts *counts = &show->scene.counts;
    const uint32_t levels = show->scene.tree.height;
    const uint32_t edges = levels - (levels > 0);
    const enum picture_format format = show->options->medium.format;
    struct buffer *line = &show->caption;
    line->length = 0;
    buffer_format(line, "%" PRIu32 " leaf split%s, %" PRIu32 " other split%s, ",
                  counts->leaf_splits, plural(counts->leaf_splits), counts->other_splits,
                  plural(counts->other_splits));
    buffer_format(line, "%" PRIu32 " borrow%s, %" PRIu32 " merge%s; ", counts->borrows,
                  plural(counts->borrows), counts->merges, plural(counts->merges));
    buffer_format(line, "height %" PRIu32 " level%s, %" PRIu32 " edge%s\n", levels, plural(levels),
                  edges, plural(edges));
    if (format == FORMAT_TEXT)
        add_buffer(show->out, line);
    if (format == FORMAT_TIKZ)
        latex_add_paragraph(show->out, line);
    if (format == FORMAT_HTML)
        page_add_remark(show->out, line);
}

static bool show_steps(struct show *show, struct actions actions, struct error *error)
{
    const struct show_options *options = show->options;
    const enum picture_format format = options->medium.format;
    const bool last_only = options->last_only || format == FORMAT_SVG || format == FORMAT_DOT;
    const bool streams = format_is_lines(format) && file_is_open(options->file);
    /* The page counts its steps from 0, which is the tree that the first one meets. */
    if (format == FORMAT_HTML && !last_only && actions.first->verb != VERB_FROM)
        show_bare_tree(show, "before the first step");
    for (const struct action *action = actions.first; action < actions.end; action++) {
        if (!scene_play(&show->scene, action))
            return error_no_memory(error);
        if (!last_only)
            show_action(show, action->verb);
        if (streams && !buffer_flush_if_full(show->out, options->file, error))
            return false;
    }
    if (last_only)
        show_bare_tree(show, "the last tree");
    else
        show_counts(show);
    return true;
}

bool show_actions(struct actions actions, const struct shape *shape, const struct key_table *keys,
                  const struct show_options *options, struct buffer *out, struct error *error)
{
    const enum picture_format format = options->medium.format;
    struct show show = {.options = options, .out = out};
    if (format == FORMAT_HTML)
        page_add_exercise_head(out, shape);
    if (format == FORMAT_TIKZ)
        latex_begin(out, keys->names, keys->name_count);
    const bool done = (scene_start(&show.scene, shape, keys->names) || error_no_memory(error)) &&
                      show_steps(&show, actions, error);
    if (format == FORMAT_HTML)
        page_add_foot(out);
    if (format == FORMAT_TIKZ)
        latex_end(out);
    out->failed |= !done || show.caption.failed;
    scene_release(&show.scene);
    buffer_release(&show.caption);
    return done;
}
