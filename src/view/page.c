#include "bptree/view/page.h"

#include <inttypes.h>
#include <string.h>

#include "bptree/tree/rules_text.h"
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

void page_add_head(struct buffer *html, const struct heading *heading)
{
    static const char *const classes[LEGEND_ENTRIES] = {
        [LEGEND_CHANGED] = "changed",
        [LEGEND_KEY] = "key",
        [LEGEND_PATH] = "path",
        [LEGEND_TO_MEND] = "mend",
    };
    buffer_add_text(html, head);
    add_title(html, "title", heading);
    buffer_format(html, "<style>\n%s</style>\n</head>\n<body>\n<header>\n", page_style);
    add_title(html, "h1", heading);
    buffer_format(html, "<p>Rules: %s</p>\n<ul class=\"legend\">\n",
                  rules_spell(&heading->shape->rules).text);
    for (size_t i = 0; i < LEGEND_ENTRIES; i++) {
        if (heading->legend[i] != NULL)
            buffer_format(html, "<li class=\"%s\">%s</li>\n", classes[i], heading->legend[i]);
    }
    buffer_format(html, "</ul>\n</header>\n%s<main>\n", controls);
}

/* Where the word or the node at `start` ends, with its punctuation. A name may be in quotes. */
static const char *end_of_item(const char *start, const char *end)
{
    bool quoted = false;
    bool in_node = false;
    for (; start < end && (*start != ' ' || quoted || in_node); start++) {
        quoted ^= *start == '"';
        if (!quoted && (*start == '[' || *start == ']'))
            in_node = *start == '[';
    }
    return start;
}

/* A trace writes a node as its keys in brackets. */
static void add_node(struct buffer *html, const char *start, const char *end)
{
    const char *after = end;
    while (after[-1] != ']')
        after--;
    buffer_add_text(html, "<code>");
    markup_add_xml(html, start, (size_t)(after - start));
    buffer_add_text(html, "</code>");
    markup_add_xml(html, after, (size_t)(end - after));
}

/* A span keeps a node on one line with the word before it and the punctuation after it. */
static void add_marked_up(struct buffer *html, const char *item, const char *end)
{
    for (bool in_span = false; item < end;) {
        const char *item_end = end_of_item(item, end);
        const bool is_node = *item == '[';
        const bool node_is_next = end - item_end > 1 && item_end[1] == '[';
        buffer_add_text(html, !in_span && (is_node || node_is_next) ? "<span>" : "");
        if (is_node)
            add_node(html, item, item_end);
        else
            markup_add_xml(html, item, (size_t)(item_end - item));
        buffer_add_text(html, is_node ? "</span>" : "");
        buffer_add_text(html, item_end < end ? " " : "");
        in_span = !is_node && node_is_next;
        item = item_end + 1;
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

/* The keys cannot be counted midway through a step, nor if an exercise leaves some out. */
static void add_label(struct buffer *html, struct section section, const struct tree *tree,
                      bool is_exercise)
{
    buffer_format(html, "<p>Step %" PRIu32, section.step);
    if (section.midway == 0 && !tree->has_left_out)
        buffer_format(html, " &middot; %" PRIu64 " %s%s, height %" PRIu32, tree->pair_count,
                      is_exercise ? "key" : "pair", plural(tree->pair_count), tree->height);
    buffer_add_text(html, "</p>\n");
}

void page_add_section(struct buffer *html, struct section section, const struct tree *tree,
                      struct diagram_options picture)
{
    buffer_format(html, "<section id=\"step-%" PRIu32, section.step);
    if (section.midway > 0)
        buffer_format(html, "-%" PRIu32, section.midway);
    buffer_add_text(html, "\">\n");
    if (section.words != NULL) {
        buffer_add_text(html, "<div>\n");
        add_label(html, section, tree, picture.names != NULL);
        if (section.words->length == 0)
            buffer_add_text(html, "<h2>before the first row</h2>\n");
        else
            add_words(html, section.words);
        buffer_add_text(html, "</div>\n");
    }
    buffer_add_text(html, "<figure>\n");
    draw_tree(tree, picture, (struct medium){.format = FORMAT_HTML}, html);
    buffer_add_text(html, "</figure>\n</section>\n");
}

void page_add_totals(struct buffer *html, const struct buffer *words)
{
    buffer_add_text(html, "<p class=\"totals\">In all: ");
    markup_add_xml(html, words->bytes, words->length);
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
    page_add_section(&page->html, (struct section){.step = page->rows, .words = &page->words},
                     page->trace.tree, picture);
}

void page_start(struct page *page, const struct tree *tree, enum trace_action action)
{
    const struct heading heading = {
        .doing = action == TRACE_DELETE ? "Deleting from" : "Inserting into",
        .shape = &tree->shape,
        .legend[LEGEND_CHANGED] = "changed by the row",
        .legend[LEGEND_KEY] = "the row's key",
        .legend[LEGEND_PATH] = "path of a row that changes nothing",
    };
    *page = (struct page){.action = action, .trace = {.tree = tree, .text = &page->words}};
    page_add_head(&page->html, &heading);
    add_step(page);
}

static void see_step(void *context, const struct step *step)
{
    struct page *page = context;
    trace_see_step(&page->trace, step);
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
        node_set_add(&page->changes.changed, path.nodes[path.length - 1]);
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

void page_release(struct page *page)
{
    buffer_release(&page->html);
    buffer_release(&page->words);
}
