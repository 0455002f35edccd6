#include "bptree/view/draw.h"

#include "bptree/view/formats.h"
#include "bptree/view/latex.h"

static void add_level(const struct node *node, uint32_t depth, const struct key_name *names,
                      struct buffer *text)
{
    if (depth == 0)
        keys_add_bracketed(text, names, node->keys, node->count);
    for (uint32_t slot = 0; depth > 0 && slot <= node->count; slot++) {
        buffer_add_text(text, slot > 0 ? " " : "");
        add_level(node_child(node, slot), depth - 1, names, text);
    }
}

void draw_brackets(const struct tree *tree, const struct key_name *names, struct buffer *text)
{
    if (tree->root == NULL)
        buffer_add_text(text, "[]");
    for (uint32_t depth = 0; tree->root != NULL && depth < tree->height; depth++) {
        buffer_add_text(text, depth > 0 ? " / " : "");
        add_level(tree->root, depth, names, text);
    }
}

static void draw_diagram(struct diagram *diagram, struct medium medium, struct buffer *text)
{
    if (medium.format == FORMAT_TEXT)
        draw_text(diagram, medium.terminal, text);
    else if (medium.format == FORMAT_DOT)
        draw_dot(diagram, text);
    else
        draw_svg(diagram, text);
}

void draw_tree(const struct tree *tree, struct diagram_options options, struct medium medium,
               struct buffer *text)
{
    if (medium.format == FORMAT_BRACKETS) {
        draw_brackets(tree, options.names, text);
        buffer_add_text(text, "\n");
        return;
    }
    if (medium.format == FORMAT_TIKZ) {
        struct latex latex = latex_begin(text, NULL, 0);
        latex_add_picture(&latex, tree, options);
        latex_end(&latex);
        return;
    }
    struct diagram diagram;
    if (diagram_make(&diagram, tree, options))
        draw_diagram(&diagram, medium, text);
    else
        text->failed = true;
    diagram_release(&diagram);
}
