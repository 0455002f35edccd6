#include "bptree/view/draw_dot.h"

#include <string.h>

#include "bptree/view/colours.h"
#include "bptree/view/diagram_layout.h"
#include "bptree/view/markup.h"

/* A label is markup in which Graphviz also obeys a backslash. */
static void add_cell(const struct cell *cell, struct buffer *text)
{
    buffer_format(text, "<td%s>", cell->is_found ? " bgcolor=\"" FOUND_FILL "\"" : "");
    for (const char *rest = cell_text(cell); *rest != '\0';) {
        const size_t plain = strcspn(rest, "\\]");
        markup_add_xml(text, rest, plain);
        rest += plain;
        if (*rest != '\0')
            buffer_add_text(text, *rest++ == ']' ? "&#93;" : "\\\\");
    }
    buffer_add_text(text, "</td>");
}

/* A branch has a narrow field before, between and after its keys, for the edges to leave from. */
static void add_cells(const struct diagram *diagram, const struct box *box, struct buffer *text)
{
    const bool has_ports = box->end > (size_t)(box - diagram->boxes) + 1;
    for (size_t i = 0; i <= box->cell_count; i++) {
        if (has_ports)
            buffer_format(text, "<td port=\"p%zu\"></td>", i);
        if (i < box->cell_count)
            add_cell(box_cells(diagram, box) + i, text);
    }
}

/* A table and not a record, since Graphviz cannot join records that stand side by side. */
static void add_box(const struct diagram *diagram, size_t number, struct buffer *text)
{
    const struct box *box = &diagram->boxes[number];
    buffer_format(text,
                  "  n%zu [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" "
                  "cellpadding=\"4\" bgcolor=\"%s\" color=\"%s\">",
                  number, box_fill(box), box_stroke(box));
    buffer_add_text(text, "<tr>");
    add_cells(diagram, box, text);
    if (box->note[0] != '\0')
        buffer_format(text, "<td bgcolor=\"" GAP_FILL "\">%s</td>", box->note);
    buffer_add_text(text, "</tr></table>>];\n");
    if (box->depth > 0)
        buffer_format(text, "  n%zu:p%zu:s -> n%zu:n [color=\"%s\", penwidth=%d];\n", box->parent,
                      box->anchor, number, edge_stroke(box), edge_is_on_path(box) ? 3 : 1);
}

void draw_dot(const struct diagram *diagram, struct buffer *text)
{
    buffer_format(text,
                  "digraph bptree {\n"
                  "  graph [ordering=out, splines=false, nodesep=0.4, label=\"%s\"];\n"
                  "  node [shape=plain, fontname=monospace];\n"
                  "  edge [arrowsize=0.6, color=\"" LINE_COLOUR "\"];\n",
                  diagram->caption);
    for (size_t number = 0; number < diagram->box_count; number++)
        add_box(diagram, number, text);
    for (size_t number = 0; number < diagram->box_count; number++) {
        const struct box *next = diagram_next_leaf(diagram, &diagram->boxes[number]);
        if (next != NULL)
            buffer_format(text, "  n%zu -> n%zu [constraint=false];\n", number,
                          (size_t)(next - diagram->boxes));
    }
    buffer_add_text(text, "}\n");
}
