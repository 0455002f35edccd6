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

static const char legend[] = "<ul class=\"legend\">\n"
                             "<li class=\"changed\">changed by the row</li>\n"
                             "<li class=\"key\">the row's key</li>\n"
                             "<li class=\"path\">path of a row that changes nothing</li>\n"
                             "</ul>\n";

static void add_title(struct page *page, const char *tag)
{
    const struct shape *shape = &page->trace.tree->shape;
    buffer_format(&page->html, "<%s>%s a %s of degree %" PRIu32 "</%s>\n", tag,
                  page->action == TRACE_DELETE ? "Deleting from" : "Inserting into",
                  shape->rules.copies_up ? "B+ tree" : "B-tree", shape->degree, tag);
}

/* A trace writes a node as its keys in brackets. */
static void add_marked_up(struct buffer *html, const char *words, const char *end)
{
    for (; words < end; words++) {
        if (*words == '[')
            buffer_add_text(html, "<code>[");
        else if (*words == ']')
            buffer_add_text(html, "]</code>");
        else if (*words == '<' || *words == '&')
            buffer_format(html, "&#%d;", *words);
        else
            buffer_add(html, words, 1);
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

static void add_picture(struct page *page)
{
    const struct diagram_options options = {
        .has_key = page->rows > 0,
        .key = page->key,
        .depth = HEIGHT_MAX,
        .changes = &page->changes,
    };
    struct diagram diagram;
    if (diagram_make(&diagram, page->trace.tree, options))
        draw_svg(&diagram, &page->html);
    else
        page->html.failed = true;
    diagram_release(&diagram);
}

static void add_step(struct page *page)
{
    struct buffer *html = &page->html;
    const struct tree *tree = page->trace.tree;
    html->failed |= page->words.failed;
    if (html->failed)
        return;
    buffer_format(html, "<section id=\"step-%" PRIu32 "\">\n<div>\n", page->rows);
    buffer_format(html, "<p>Step %" PRIu32 " &middot; %" PRIu64 " pair%s, height %" PRIu32 "</p>\n",
                  page->rows, tree->pair_count, plural(tree->pair_count), tree->height);
    if (page->rows == 0)
        buffer_add_text(html, "<h2>before the first row</h2>\n");
    else
        add_words(html, &page->words);
    buffer_add_text(html, "</div>\n<figure>\n");
    add_picture(page);
    buffer_add_text(html, "</figure>\n</section>\n");
}

void page_start(struct page *page, const struct tree *tree, enum trace_action action)
{
    struct buffer *html = &page->html;
    *page = (struct page){.action = action, .trace = {.tree = tree, .text = &page->words}};
    buffer_add_text(html, head);
    add_title(page, "title");
    buffer_format(html, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", page_style);
    add_title(page, "h1");
    buffer_format(html, "<p>Rules: %s</p>\n", rules_spell(&tree->shape.rules).text);
    buffer_format(html, "%s</header>\n%s<main>\n", legend, controls);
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
    buffer_format(&page->html, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", page_script);
}

void page_release(struct page *page)
{
    buffer_release(&page->html);
    buffer_release(&page->words);
}
