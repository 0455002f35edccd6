#include "bptree/view/page.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"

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

static const char legend_of_rows[] = "<li class=\"changed\">changed by the row</li>\n"
                                     "<li class=\"key\">the row's key</li>\n"
                                     "<li class=\"path\">path of a row that changes nothing</li>\n";

static const char legend_of_exercise[] = "<li class=\"changed\">changed by the step</li>\n"
                                         "<li class=\"key\">the step's key</li>\n"
                                         "<li class=\"path\">only read</li>\n";

static void add_title(struct buffer *html, const char *tag, const char *doing,
                      const struct shape *shape)
{
    buffer_format(html, "<%s>%s a %s of degree %" PRIu32, tag, doing,
                  shape->rules.copies_up ? "B+ tree" : "B-tree", shape->degree);
    if (shape->rules.extra_leaf_keys != 0)
        buffer_format(html, ", with %" PRIu32 " keys to a leaf", shape_degree(shape, true) - 1);
    buffer_format(html, "</%s>\n", tag);
}

static void add_head(struct buffer *html, const char *doing, const struct shape *shape,
                     const char *legend)
{
    buffer_add_text(html, head);
    add_title(html, "title", doing, shape);
    buffer_format(html, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", page_style);
    add_title(html, "h1", doing, shape);
    buffer_format(html, "<p>Rules: %s</p>\n", rules_spell(&shape->rules).text);
    buffer_format(html, "<ul class=\"legend\">\n%s</ul>\n</header>\n%s<main>\n", legend, controls);
}

void page_add_exercise_head(struct buffer *html, const struct shape *shape)
{
    add_head(html, "An exercise on", shape, legend_of_exercise);
}

/* A trace writes a node as its keys in brackets. A bracket in a name stands between quotes. */
static void add_marked_up(struct buffer *html, const char *words, const char *end)
{
    for (bool quoted = false; words < end; words++) {
        quoted ^= *words == '"';
        if (*words == '[' && !quoted)
            buffer_add_text(html, "<code>[");
        else if (*words == ']' && !quoted)
            buffer_add_text(html, "]</code>");
        else
            markup_add(html, words, 1);
    }
}

/* A trace's first line names the row, and each indented one after it tells a step. */
static void add_words(struct buffer *html, const struct buffer *words)
{
    const char *end = words->bytes + words->length;
    for (const char *line = words->bytes; line < end;) {
        const char *line_end = memchr(line, '\n', (size_t)(end - line));
        const bool is_heading = line == words->bytes;
        buffer_add_text(html, is_heading ? "<h2>" : "<li>");
        add_marked_up(html, line + strspn(line, " "), line_end);
        buffer_add_text(html, is_heading ? "</h2>\n<ol>\n" : "</li>\n");
        line = line_end + 1;
    }
    buffer_add_text(html, "</ol>\n");
}

void page_add_section(struct buffer *html, uint32_t number, const struct buffer *words,
                      const struct tree *tree, struct diagram_options picture)
{
    html->failed |= words->failed;
    if (html->failed)
        return;
    buffer_format(html, "<section id=\"step-%" PRIu32 "\">\n<div>\n", number);
    buffer_format(html, "<p>Step %" PRIu32 " &middot; %" PRIu64 " %s%s, height %" PRIu32 "</p>\n",
                  number, tree->pair_count, picture.names != NULL ? "key" : "pair",
                  plural(tree->pair_count), tree->height);
    if (words->length == 0)
        buffer_add_text(html, "<h2>before the first row</h2>\n");
    else
        add_words(html, words);
    buffer_add_text(html, "</div>\n<figure>\n");
    draw_tree(tree, picture, (struct medium){.format = FORMAT_HTML}, html);
    buffer_add_text(html, "</figure>\n</section>\n");
}

void page_add_remark(struct buffer *html, const struct buffer *words)
{
    buffer_add_text(html, "<p>In all: ");
    markup_add(html, words->bytes, words->length);
    buffer_add_text(html, "</p>\n");
}

void page_add_foot(struct buffer *html)
{
    buffer_format(html, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", page_script);
}

static void add_step(struct page *page)
{
    const struct diagram_options picture = {
        .has_key = page->rows > 0,
        .key = page->key,
        .depth = HEIGHT_MAX,
        .changes = &page->changes,
    };
    page_add_section(&page->html, page->rows, &page->words, page->trace.tree, picture);
}

void page_start(struct page *page, const struct tree *tree, enum trace_action action)
{
    *page = (struct page){.action = action, .trace = {.tree = tree, .text = &page->words}};
    add_head(&page->html, action == TRACE_DELETE ? "Deleting from" : "Inserting into", &tree->shape,
             legend_of_rows);
    add_step(page);
}

static void see_step(void *context, const struct step *step)
{
    struct page *page = context;
    const struct observer teller = trace_observer(&page->trace);
    teller.see(teller.context, step);
    changes_add_step(&page->changes, step);
}

struct observer page_observer(struct page *page)
{
    return (struct observer){.see = see_step, .context = page};
}

/* A new value for a key is the one change that takes no step. */
static void see_replacement(struct page *page, struct pair row)
{
    struct path path;
    tree_descend(page->trace.tree, row.key, &path);
    if (path.found && path_pair(&path).value != row.value)
        changes_add_node(&page->changes, path.nodes[path.length - 1]);
}

void page_before_row(struct page *page, struct pair row)
{
    page->rows++;
    page->key = row.key;
    page->words.length = 0;
    page->changes = (struct changes){0};
    trace_row(&page->trace, page->action, row);
    if (page->action == TRACE_REPLACE)
        see_replacement(page, row);
}

void page_after_row(struct page *page)
{
    changes_locate(&page->changes, page->trace.tree);
    add_step(page);
}

void page_finish(struct page *page)
{
    page_add_foot(&page->html);
}

void page_release(struct page *page)
{
    buffer_release(&page->html);
    buffer_release(&page->words);
}
