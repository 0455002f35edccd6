#include "bptree/draw.h"

/* A branch has a narrow field before, between and after its keys, for the edges to leave from. */
static void add_label(const struct sketch *sketch, const struct box *box, struct buffer *text)
{
    const bool has_ports = box->end > (size_t)(box - sketch->boxes) + 1;
    const bool has_note = box->note[0] != '\0';
    buffer_add_text(text, has_note && box->cell_count > 0 ? "{{" : "");
    for (size_t i = 0; i < box->cell_count; i++) {
        buffer_add_text(text, i > 0 ? "|" : "");
        if (has_ports)
            buffer_format(text, "<p%zu>|", i);
        buffer_add_text(text, box_cells(sketch, box)[i].text);
    }
    if (has_ports)
        buffer_format(text, "|<p%zu>", box->cell_count);
    if (has_note)
        buffer_format(text, box->cell_count > 0 ? "}|%s}" : "%s", box->note);
}

static void add_box(const struct sketch *sketch, size_t number, struct buffer *text)
{
    const struct box *box = &sketch->boxes[number];
    buffer_format(text, "  n%zu [label=\"", number);
    add_label(sketch, box, text);
    buffer_format(text, "\", fillcolor=\"%s\", color=\"%s\"];\n", box_fill(box), box_stroke(box));
    if (box->depth > 0)
        buffer_format(text, "  n%zu:p%zu:s -> n%zu:n [color=\"%s\", penwidth=%d];\n", box->parent,
                      box->anchor, number, box_stroke(box), box->on_path ? 3 : 1);
}

void draw_dot(const struct sketch *sketch, struct buffer *text)
{
    buffer_format(text,
                  "digraph bptree {\n"
                  "  graph [ordering=out, splines=false, nodesep=0.4, label=\"%s\"];\n"
                  "  node [shape=record, style=filled, height=0.35, fontname=monospace];\n"
                  "  edge [arrowsize=0.6, color=\"" LINE_COLOUR "\"];\n",
                  sketch->caption);
    for (size_t number = 0; number < sketch->box_count; number++)
        add_box(sketch, number, text);
    for (size_t number = 0; number < sketch->box_count; number++) {
        const struct box *next = sketch_next_leaf(sketch, &sketch->boxes[number]);
        if (next != NULL)
            buffer_format(text, "  n%zu -> n%zu [constraint=false];\n", number,
                          (size_t)(next - sketch->boxes));
    }
    buffer_add_text(text, "}\n");
}
