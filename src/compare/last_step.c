/* Shows what bptree does with the last row of a case, and saves its index and its trace. */
#include "bptree/compare/report.h"

#include "bptree/compare/folder.h"
#include "bptree/index/save.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"
#include "bptree/view/page.h"

enum {
    TRACE_LINES = 5,
    PICTURE_LINES = 10,
    PICTURE_COLUMNS = 78,
    PAGE_ROWS = 200
};

static enum trace_action action_of(const struct case_run *change)
{
    return change->command == RUN_INSERT ? TRACE_INSERT : TRACE_DELETE;
}

static void save_page(const struct test_case *test, const struct case_run *change,
                      struct tree *tree, const char *path)
{
    const size_t first = test->row_count - size_min(change->row_count, PAGE_ROWS);
    struct page page;
    (void)case_play(test, first, tree);
    page_start(&page, tree, action_of(change));
    const struct observer observer = page_observer(&page);
    tree->observer = &observer;
    for (size_t i = first; i < test->row_count && !is_failing(test->error); i++) {
        page_before_row(&page, test->rows[i]);
        (void)apply_row(tree, change->command, test->rows[i], test->error);
        page_after_row(&page);
    }
    tree->observer = NULL;
    page_finish(&page);
    save_text(path, &page.html, test->error);
    page_release(&page);
}

/* Adds up to `most` lines that end with line `last`, and dots for those before and after. */
static void add_excerpt(struct span lines, size_t last, size_t most, struct buffer *text)
{
    struct span line;
    buffer_add_text(text, last > most ? "  ...\n" : "");
    for (size_t number = 1; number <= size_max(last, most); number++) {
        if (span_take_line(&lines, &line) && number + most > last)
            buffer_format(text, "  %.*s\n", (int)span_length(line), line.begin);
    }
    buffer_add_text(text, span_length(lines) > 0 ? "  ...\n" : "");
}

/* A long step keeps its title and its end, which is what the smaller cases did not reach. */
static void add_trace(const struct test_case *test, const struct case_run *change,
                      struct tree *tree, struct buffer *text)
{
    const struct pair row = test->rows[test->row_count - 1];
    struct buffer words = {0};
    struct trace trace = {.tree = tree, .text = &words};
    const struct observer observer = trace_observer(&trace);
    (void)case_play(test, test->row_count - 1, tree);
    tree->observer = &observer;
    trace_row(&trace, action_of(change), row);
    (void)apply_row(tree, change->command, row, test->error);
    tree->observer = NULL;

    struct span rest = span_in(&words);
    struct span title;
    (void)span_take_line(&rest, &title);
    add_excerpt(title, 1, 1, text);
    add_excerpt(rest, span_count_lines(rest), TRACE_LINES, text);
    has_memory(!words.failed, test->error);
    buffer_release(&words);
}

/* The last line of a picture is left out, since it only repeats the answer. */
static struct span draw(const struct tree *tree, int64_t key, uint32_t depth, struct buffer *drawn)
{
    const struct terminal plain = {PICTURE_COLUMNS, file_terminal(STANDARD_OUTPUT).unicode, false};
    drawn->length = 0;
    draw_tree(tree, (struct diagram_options){.has_key = true, .key = key, .depth = depth},
              (struct medium){FORMAT_TEXT, plain}, drawn);
    struct span picture = span_in(drawn);
    struct span rest = picture;
    for (struct span line; tree->root != NULL && span_take_line(&rest, &line);)
        picture.end = line.begin;
    return picture;
}

/* A large tree is folded but for the way to the key. If it is still too long, its top is cut. */
static void add_picture(const struct tree *tree, int64_t key, struct buffer *text)
{
    struct buffer drawn = {0};
    struct span picture = draw(tree, key, HEIGHT_MAX, &drawn);
    if (span_count_lines(picture) > PICTURE_LINES)
        picture = draw(tree, key, 1, &drawn);
    struct span rest = picture;
    struct span line;
    size_t last = 0;
    for (size_t number = 1; span_take_line(&rest, &line); number++) {
        if (span_has_any(line, "*"))
            last = number + (span_length(rest) > 0);
    }
    add_excerpt(picture, last, PICTURE_LINES, text);
    text->failed |= drawn.failed;
    buffer_release(&drawn);
}

static void save_index(const struct tree *tree, const char *path, struct error *error)
{
    struct replacement replacement;
    if (is_failing(error))
        return;
    if (!replace_lock(&replacement, path, error) || !index_save(tree, &replacement, error)) {
        error->where = NOWHERE; /* the path does not outlast the caller */
        error_append(error, " (%s)", path);
    }
    replace_end(&replacement);
}

void last_step_add(const struct test_case *test, const struct rules *rules, int64_t key,
                   const char *folder, struct buffer *text)
{
    const struct file_path page = path_in(folder, "trace.html");
    struct tree tree = {0};
    if (test->row_count == 0 || is_failing(test->error) ||
        !has_memory(tree_init(&tree, shape_or_default(rules, test->degree)), test->error))
        return;
    size_t run = test->run_count - 1;
    while (test->runs[run].row_count == 0)
        run--;
    const struct case_run *change = &test->runs[run];
    buffer_format(text, "\nThe last step in bptree, under --rules %s, and the tree after it:\n",
                  rules_spell(&tree.shape.rules).text);
    save_page(test, change, &tree, page.text);
    add_trace(test, change, &tree, text);
    add_picture(&tree, key, text);
    save_index(&tree, path_in(folder, "ours.dat").text, test->error);
    buffer_format(text, "\nTo step through %s of %zu.csv, open %s\n",
                  change->row_count > PAGE_ROWS ? "the end" : "all", run + 1,
                  escape_name(page.text).text);
    tree_release(&tree);
}
