#include "bptree/view/draw.h"

#include "bptree/view/draw_dot.h"
#include "bptree/view/draw_svg.h"
#include "bptree/view/draw_text.h"
#include "bptree/view/latex.h"

/* Puts a space before each node. A left-out subtree has none on the levels below it. */
static void add_level(const struct node *node, uint32_t depth, const struct key_name *names,
                      struct buffer *text)
{
    if (depth > 0) {
        for (uint32_t slot = 0; !node->is_leaf && slot <= node->count; slot++)
            add_level(node_child(node, slot), depth - 1, names, text);
    } else if (node_is_left_out(node)) {
        buffer_add_text(text, " [...]");
    } else {
        buffer_add_text(text, " ");
        keys_add_bracketed(text, names, node->keys, node->count);
    }
}

void draw_brackets(const struct tree *tree, const struct key_name *names, struct buffer *text)
{
    if (tree->root == NULL) {
        buffer_add_text(text, "[]");
        return;
    }
    keys_add_bracketed(text, names, tree->root->keys, tree->root->count);
    for (uint32_t depth = 1; depth < tree->height; depth++) {
        buffer_add_text(text, " /");
        add_level(tree->root, depth, names, text);
    }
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
    diagram_make(&diagram, tree, options);
    if (medium.format == FORMAT_TEXT)
        draw_text(&diagram, medium.terminal, text);
    else if (medium.format == FORMAT_DOT)
        draw_dot(&diagram, text);
    else
        draw_svg(&diagram, text);
    diagram_release(&diagram);
}
