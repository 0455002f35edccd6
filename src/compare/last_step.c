#include "bptree/compare/last_step.h"

#include "bptree/base/terminal.h"
#include "bptree/compare/map.h"
#include "bptree/compare/show.h"
#include "bptree/tree/rules_text.h"
#include "bptree/view/draw.h"
#include "bptree/view/trace.h"

enum {
    TRACE_LINES = 8,
    PICTURE_COLUMNS = 76,
    MOST_UNFOLDED_PAIRS = 14 /* of a larger tree, only the way to the key is drawn */
};

static void add_trace(const struct test_case *test, struct tree *tree, struct buffer *text)
{
    const struct pair row = test->rows[test->row_count - 1];
    struct buffer words = {0};
    struct trace trace = {.tree = tree, .text = &words};
    const struct observer observer = trace_observer(&trace);
    int64_t value = 0;
    case_play(test, test->row_count - 1, tree);
    const bool deletes = map_get(tree, row.key, &value);
    tree->observer = &observer;
    trace_row(&trace, deletes ? TRACE_DELETE : TRACE_INSERT, row);
    (void)tree_change(tree, row, deletes);
    tree->observer = NULL;
    show_excerpt(span_in(&words), 0, TRACE_LINES, 0, text);
    buffer_release(&words);
}

static void add_picture(const struct tree *tree, int64_t key, struct buffer *text)
{
    const struct terminal plain = {PICTURE_COLUMNS, file_terminal(STANDARD_OUTPUT).unicode, false};
    const uint32_t depth = tree->pair_count <= MOST_UNFOLDED_PAIRS ? HEIGHT_MAX : 1;
    draw_tree(tree, (struct diagram_options){.has_key = true, .key = key, .depth = depth},
              (struct medium){FORMAT_TEXT, plain}, text);
}

/* A tree with nodes of another size is another tree, so that habit is followed. */
void last_step_add(const struct match *match, const struct example *example, struct buffer *text)
{
    const struct test_case *test = &example->test;
    const struct shape shape = match_shape(match, test->degree);
    struct tree tree = {0};
    if (test->row_count > 0) {
        tree_init(&tree, shape);
        buffer_format(text, "\nThe last step under --rules %s%s, and the tree after it:\n",
                      rules_spell(&shape.rules).text,
                      match->habits.size != NO_HABIT ? " with nodes of your size" : "");
        add_trace(test, &tree, text);
        add_picture(&tree, example->failure.key, text);
    }
    tree_release(&tree);
}
