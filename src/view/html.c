#include "bptree/view/html.h"

#include <inttypes.h>

#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"
#include "bptree/view/markup.h"
#include "bptree/view/page_script.h"
#include "bptree/view/page_style.h"

/* The policy makes a browser refuse to fetch anything, and the empty icon keeps it from asking. */
static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n";

static const char controls[] =
    "<nav aria-label=\"Steps\" hidden>\n"
    "<button id=\"back\" title=\"Left arrow key\">&larr; Back</button>\n"
    "<button id=\"next\" title=\"Right arrow key\">Next &rarr;</button>\n"
    "<input id=\"slider\" type=\"range\" min=\"0\" value=\"0\" aria-label=\"Step\">\n"
    "<output id=\"place\"></output>\n"
    "<label><input id=\"all\" type=\"checkbox\"> List all</label>\n"
    "</nav>\n";

static void add_title(struct buffer *html, const char *tag, const struct heading *heading)
{
    buffer_format(html, "<%s>", tag);
    heading_add_title(html, heading);
    buffer_format(html, "</%s>\n", tag);
}

void html_begin(struct buffer *html, const struct heading *heading, const char *more_style)
{
    buffer_add_text(html, head);
    add_title(html, "title", heading);
    buffer_format(html, "<style>\n%s%s</style>\n</head>\n<body>\n", page_style, more_style);
}

void html_add_header(struct buffer *html, const struct heading *heading)
{
    static const char *const classes[LEGEND_ENTRIES] = {
        [LEGEND_CHANGED] = "changed",
        [LEGEND_KEY] = "key",
        [LEGEND_PATH] = "path",
        [LEGEND_TO_MEND] = "mend",
    };
    buffer_add_text(html, "<header>\n");
    add_title(html, "h1", heading);
    buffer_format(html, "<p>Rules: %s</p>\n<ul class=\"legend\">\n",
                  rules_spell(&heading->shape->rules).text);
    for (size_t i = 0; i < LEGEND_ENTRIES; i++) {
        if (heading->legend[i] != NULL)
            buffer_format(html, "<li class=\"%s\">%s</li>\n", classes[i], heading->legend[i]);
    }
    buffer_add_text(html, "</ul>\n</header>\n");
}

void html_add_step_controls(struct buffer *html)
{
    buffer_add_text(html, controls);
}

/* Copies a wording into the page, a piece at a time. */
struct copier {
    struct buffer *html;
    const struct wording *wording;
    size_t done; /* bytes */
    size_t places_done;
};

static void copy_up_to(struct copier *copier, size_t end, const char *tag)
{
    markup_add_xml(copier->html, span_in(&copier->wording->text).begin + copier->done,
                   end - copier->done);
    buffer_add_text(copier->html, tag);
    copier->done = end;
}

/* A span keeps a node on one line with the word before it and the punctuation after it. */
static void copy_node(struct copier *copier, struct node_place node, size_t line_end)
{
    const char *text = copier->wording->text.bytes;
    size_t word = node.start - (node.start > copier->done);
    while (word > copier->done && text[word - 1] != ' ')
        word--;
    size_t end = node.end;
    while (end < line_end && text[end] != ' ')
        end++;
    /* With no word of its own before it, the node may start a line. */
    copy_up_to(copier, word + (text[word] == ' '), "<span>");
    copy_up_to(copier, node.start, "<code>");
    copy_up_to(copier, node.end, "</code>");
    copy_up_to(copier, end, "</span>");
}

static void copy_line(struct copier *copier, size_t end, const char *tag)
{
    const struct node_places *nodes = &copier->wording->places;
    while (copier->places_done < nodes->count && nodes->list[copier->places_done].start < end)
        copy_node(copier, nodes->list[copier->places_done++], end);
    copy_up_to(copier, end, tag);
}

static void add_words(struct buffer *html, const struct account *account)
{
    const size_t result_length = account->result.text.length;
    buffer_add_text(html, "<h2>");
    markup_add_xml(html, account->title.bytes, account->title.length);
    buffer_add_text(html, result_length > 0 ? ": " : "");
    copy_line(&(struct copier){.html = html, .wording = &account->result}, result_length,
              "</h2>\n<ol>\n");

    const struct buffer *lines = &account->lines.text;
    struct copier copier = {.html = html, .wording = &account->lines};
    for (size_t end = 0; end < lines->length; end++) {
        if (lines->bytes[end] != '\n')
            continue;
        copier.done += TRACE_INDENT;
        buffer_add_text(html, "<li>");
        copy_line(&copier, end, "</li>\n");
        copier.done++;
    }
    buffer_add_text(html, "</ol>\n");
}

/* The keys cannot be counted midway through a step, nor if an exercise leaves some out. */
static void add_label(struct buffer *html, struct step_number number, const struct tree *tree,
                      bool is_exercise)
{
    buffer_format(html, "<p>Step %" PRIu32, number.step);
    if (number.midway == 0 && !tree->has_left_out)
        buffer_format(html, " &middot; %" PRIu64 " %s%s, height %" PRIu32, tree->pair_count,
                      is_exercise ? "key" : "pair", plural(tree->pair_count), tree->height);
    buffer_add_text(html, "</p>\n");
}

void html_add_figure(struct buffer *html, const struct tree *tree, struct diagram_options picture)
{
    buffer_add_text(html, "<figure>\n");
    draw_tree(tree, picture, (struct medium){.format = FORMAT_HTML}, html);
    buffer_add_text(html, "</figure>\n");
}

void html_add_step(struct buffer *html, struct step_number number, const struct account *account)
{
    buffer_add_text(html, "<section id=\"");
    if (number.sheet > 0)
        buffer_format(html, "sheet-%zu-", number.sheet);
    buffer_format(html, "step-%" PRIu32, number.step);
    if (number.midway > 0)
        buffer_format(html, "-%" PRIu32, number.midway);
    buffer_format(html, "\"%s>\n<div>\n", number.midway > 0 ? " class=\"midway\"" : "");
    add_label(html, number, account->trace.tree, account->trace.names != NULL);
    add_words(html, account);
    buffer_add_text(html, "</div>\n");
    html_add_figure(html, account->trace.tree, account->picture);
    buffer_add_text(html, "</section>\n");
}

void html_add_totals(struct buffer *html, const struct buffer *words)
{
    buffer_add_text(html, "<p class=\"totals\">In all: ");
    markup_add_xml(html, words->bytes, words->length);
    buffer_add_text(html, "</p>\n");
}

void html_add_script(struct buffer *html, const char *script)
{
    buffer_format(html, "<script>\n'use strict';\n%s</script>\n", script);
}

void html_end(struct buffer *html)
{
    buffer_add_text(html, "</body>\n</html>\n");
}

void html_begin_steps(struct buffer *html, const struct heading *heading)
{
    html_begin(html, heading, "");
    html_add_header(html, heading);
    html_add_step_controls(html);
    buffer_add_text(html, "<main>\n");
}

void html_end_steps(struct buffer *html)
{
    buffer_add_text(html, "</main>\n");
    html_add_script(html, figure_script);
    html_add_script(html, step_script);
    html_end(html);
}
