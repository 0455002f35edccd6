#include "bptree/view/draw_svg.h"

#include <string.h>

#include "bptree/base/unicode.h"
#include "bptree/view/colours.h"
#include "bptree/view/diagram_layout.h"
#include "bptree/view/markup.h"

/* In pixels. Monospaced type of FONT_SIZE is a little narrower than CHARACTER. */
enum {
    FONT_SIZE = 14,
    NOTE_FONT_SIZE = 12,
    CHARACTER = 9,
    MARGIN = 12,
    CELL_HEIGHT = 28,
    NOTE_HEIGHT = 20,
    BASELINE = 19,
    NOTE_BASELINE = 14,
    ROW_HEIGHT = 76,
    ABRIDGED_ROW_HEIGHT = 104,
    ARROW_HEAD = 7,
    /* A browser shrinks a picture of this width to type of 8 points on A4 paper. */
    WIDEST_FOR_PAPER = 900
};

/* In characters. */
enum {
    CELL_PADDING = 2,
    BOX_GAP = 3
};

static size_t cell_width(const struct cell *cell)
{
    return text_columns(cell_text(cell)) + CELL_PADDING;
}

static size_t cells_width(const struct diagram *diagram, const struct box *box, size_t count)
{
    size_t width = 0;
    for (size_t i = 0; i < count; i++)
        width += cell_width(&box_cells(diagram, box)[i]);
    return width;
}

static size_t left_of(const struct box *box)
{
    return MARGIN + box->x * CHARACTER;
}

static size_t top_of(const struct diagram *diagram, uint32_t depth)
{
    return MARGIN + (size_t)depth * (diagram->abridged ? ABRIDGED_ROW_HEIGHT : ROW_HEIGHT);
}

static size_t height_of(const struct diagram *diagram, const struct box *box)
{
    if (box_is_stacked(diagram, box))
        return box->cell_count * CELL_HEIGHT;
    return CELL_HEIGHT + (box->cell_count > 0 && box->note[0] != '\0' ? NOTE_HEIGHT : 0);
}

/* Where the wall after `count` cells is. Cells stretch to fill a box that its note has widened. */
static size_t wall_of(const struct diagram *diagram, const struct box *box, size_t count)
{
    const size_t all = size_max(cells_width(diagram, box, box->cell_count), 1);
    return left_of(box) + cells_width(diagram, box, count) * box->width * CHARACTER / all;
}

/* In an abridged tree an edge drops below the notes of its row before it slants past them. */
static void add_edge(const struct diagram *diagram, const struct box *box, struct buffer *text)
{
    const struct box *parent = &diagram->boxes[box->parent];
    const size_t start = top_of(diagram, parent->depth) + CELL_HEIGHT;
    buffer_format(text,
                  "<path d=\"M%zu %zuv%dL%zu %zu\" fill=\"none\" stroke=\"%s\" "
                  "stroke-width=\"%s\"%s/>\n",
                  wall_of(diagram, parent, box->anchor), start,
                  diagram->abridged ? NOTE_HEIGHT + 4 : 0,
                  left_of(box) + box->width * CHARACTER / 2, top_of(diagram, box->depth),
                  edge_stroke(box), edge_is_on_path(box) ? "3" : "1.3",
                  box_is_stand_in(box) ? " stroke-dasharray=\"4 3\"" : "");
}

static void add_arrow(const struct diagram *diagram, const struct box *from, const struct box *to,
                      struct buffer *text)
{
    const size_t y = top_of(diagram, from->depth) + CELL_HEIGHT / 2;
    buffer_format(text,
                  "<path d=\"M%zu %zuH%zuv-3l%d 3l-%d 3v-3\" fill=\"" LINE_COLOUR
                  "\" stroke=\"" LINE_COLOUR "\" stroke-width=\"1.3\"/>\n",
                  left_of(from) + from->width * CHARACTER, y, left_of(to) - ARROW_HEAD - 2,
                  ARROW_HEAD, ARROW_HEAD);
}

static void add_words(size_t x, size_t y, const char *colour, int size, const char *words,
                      struct buffer *text)
{
    buffer_format(text, "<text x=\"%zu\" y=\"%zu\" fill=\"%s\" font-size=\"%d\">", x, y, colour,
                  size);
    markup_add_xml(text, words, strlen(words));
    buffer_add_text(text, "</text>\n");
}

static void add_rectangle(const struct box *box, size_t left, size_t right, size_t top,
                          size_t height, const char *fill, struct buffer *text)
{
    buffer_format(text,
                  "<rect x=\"%zu\" y=\"%zu\" width=\"%zu\" height=\"%zu\" fill=\"%s\" "
                  "stroke=\"%s\" stroke-width=\"%s\"%s/>\n",
                  left, top, right - left, height, fill, box_stroke(box),
                  box->mark != BOX_PLAIN ? "2" : "1.3",
                  box_is_stand_in(box) ? " stroke-dasharray=\"4 3\"" : "");
}

static void add_box(const struct diagram *diagram, const struct box *box, struct buffer *text)
{
    const size_t top = top_of(diagram, box->depth);
    const bool stacked = box_is_stacked(diagram, box);
    for (size_t i = 0; i < box->cell_count; i++) {
        const struct cell *cell = &box_cells(diagram, box)[i];
        const size_t left = wall_of(diagram, box, stacked ? 0 : i);
        const size_t right = wall_of(diagram, box, stacked ? box->cell_count : i + 1);
        const size_t y = stacked ? top + i * CELL_HEIGHT : top;
        add_rectangle(box, left, right, y, CELL_HEIGHT, cell->is_found ? FOUND_FILL : box_fill(box),
                      text);
        add_words((left + right) / 2, y + BASELINE, cell->is_key ? INK : FAINT_INK, FONT_SIZE,
                  cell_text(cell), text);
    }
    if (box->note[0] == '\0')
        return;
    const size_t right = left_of(box) + box->width * CHARACTER;
    const size_t note_top = box->cell_count > 0 ? top + CELL_HEIGHT : top;
    const size_t height = top + height_of(diagram, box) - note_top;
    add_rectangle(box, left_of(box), right, note_top, height, GAP_FILL, text);
    add_words((left_of(box) + right) / 2, note_top + NOTE_BASELINE + (height - NOTE_HEIGHT) / 2,
              FAINT_INK, NOTE_FONT_SIZE, box->note, text);
}

static size_t width_of(const struct diagram *diagram, const struct box *box)
{
    if (!box_is_stacked(diagram, box))
        return size_max(cells_width(diagram, box, box->cell_count), strlen(box->note));
    size_t width = 0;
    for (size_t i = 0; i < box->cell_count; i++)
        width = size_max(width, cell_width(&box_cells(diagram, box)[i]));
    return width;
}

/* Returns the width of the whole, in characters. */
static size_t arrange(struct diagram *diagram)
{
    for (struct box *box = diagram->boxes; box < diagram->boxes + diagram->box_count; box++)
        box->width = width_of(diagram, box);
    return size_max(diagram_arrange(diagram, BOX_GAP), strlen(diagram->caption));
}

struct svg_size draw_svg(struct diagram *diagram, struct buffer *text)
{
    const struct box *end = diagram->boxes + diagram->box_count;
    size_t columns = arrange(diagram);
    if (diagram->may_stack_leaves && columns * CHARACTER > WIDEST_FOR_PAPER) {
        diagram->stacks_leaves = true;
        columns = arrange(diagram);
    }
    size_t bottom = 0;
    for (const struct box *box = diagram->boxes; box < end; box++)
        bottom = size_max(bottom, top_of(diagram, box->depth) + height_of(diagram, box));
    const bool has_caption = diagram->caption[0] != '\0';
    const size_t width = columns * CHARACTER + MARGIN + MARGIN;
    const size_t height = bottom + (has_caption ? CELL_HEIGHT : 0) + MARGIN;

    buffer_format(text,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" "
                  "viewBox=\"0 0 %zu %zu\" font-family=\"Menlo, Consolas, 'DejaVu Sans Mono', "
                  "monospace\" text-anchor=\"middle\">\n",
                  width, height, width, height);
    for (const struct box *box = diagram->boxes; box < end; box++) {
        const struct box *next = diagram_next_leaf(diagram, box);
        if (box->depth > 0)
            add_edge(diagram, box, text);
        if (next != NULL)
            add_arrow(diagram, box, next, text);
    }
    for (const struct box *box = diagram->boxes; box < end; box++)
        add_box(diagram, box, text);
    if (has_caption)
        add_words(width / 2, bottom + CELL_HEIGHT, LINE_COLOUR, FONT_SIZE, diagram->caption, text);
    buffer_add_text(text, "</svg>\n");
    return (struct svg_size){width, height};
}
