/*
 * A diagram as a tikzpicture in the books' style: a node shows all its slots, used or not, with a
 * narrow cell for a pointer on both sides of each. A tree that is wider than the page is shrunk.
 */
#include "bptree/view/formats.h"

#include <string.h>

#include "bptree/view/markup.h"
#include "bptree/view/palette.h"

/* In points, before any shrinking. The first is the width of a character of typewriter type. */
static const double column_points = 5.25;
static const double cell_height = 16;
static const double row_height = 44;
/* A shrunk tree's rows stay this far apart, or its pointers would be too flat to follow. */
static const double least_row_height = 30;

enum {
    /* A little less than the document's line, in TeX's points. */
    LATEX_PICTURE_POINTS = 470,
    /* In characters. */
    POINTER_WIDTH = 1,
    LEAST_SLOT_WIDTH = 3,
    BOX_GAP = 3,
    /* A larger node would be mostly empty slots, so it shows only those that it uses. */
    MOST_SLOTS = 32
};

struct sheet {
    const struct diagram *diagram;
    struct buffer *text;
    double scale;
};

static size_t slots_of(const struct diagram *diagram, const struct box *box)
{
    const size_t most_keys = diagram->most_keys[box->is_leaf];
    return diagram->abridged || most_keys > MOST_SLOTS ? box->cell_count : most_keys;
}

/* NULL for an empty slot. */
static const struct cell *cell_at(const struct diagram *diagram, const struct box *box, size_t slot)
{
    return slot < box->cell_count ? box_cells(diagram, box) + slot : NULL;
}

static size_t slot_width(const struct cell *cell)
{
    return size_max(LEAST_SLOT_WIDTH, cell != NULL ? text_columns(cell_text(cell)) + 1 : 0);
}

/* In characters from the first pointer's cell to that of pointer `number`. */
static size_t pointer_offset(const struct sheet *sheet, const struct box *box, size_t number)
{
    size_t offset = 0;
    for (size_t slot = 0; slot < number; slot++)
        offset += POINTER_WIDTH + slot_width(cell_at(sheet->diagram, box, slot));
    return offset;
}

static size_t cells_width(const struct sheet *sheet, const struct box *box)
{
    return pointer_offset(sheet, box, slots_of(sheet->diagram, box)) + POINTER_WIDTH;
}

static double points(const struct sheet *sheet, size_t columns)
{
    return (double)columns * column_points * sheet->scale;
}

/* The cells are in the middle of a box that its note has widened. */
static double wall_x(const struct sheet *sheet, const struct box *box, size_t offset)
{
    return points(sheet, box->x + offset) + points(sheet, box->width - cells_width(sheet, box)) / 2;
}

static double pointer_x(const struct sheet *sheet, const struct box *box, size_t number)
{
    return wall_x(sheet, box, pointer_offset(sheet, box, number)) +
           points(sheet, POINTER_WIDTH) / 2;
}

static double centre_x(const struct sheet *sheet, const struct box *box)
{
    return points(sheet, 2 * box->x + box->width) / 2;
}

/* The room for notes below the cells, as a share of their height. */
static double note_share(const struct sheet *sheet)
{
    return sheet->diagram->abridged ? 0.8 : 0;
}

/* `share` is 0 for the top of the cells at that depth, and 1 for their bottom. */
static double row_y(const struct sheet *sheet, uint32_t depth, double share)
{
    const double shrunk = (row_height + note_share(sheet) * cell_height) * sheet->scale;
    return depth * (shrunk > least_row_height ? shrunk : least_row_height) +
           share * cell_height * sheet->scale;
}

static void add_label(const struct sheet *sheet, const char *style, double x, double y,
                      const char *label)
{
    buffer_format(sheet->text, "\\node%s at (%.2f,%.2f) {", style, x, y);
    markup_add_latex(sheet->text, label, strlen(label));
    buffer_add_text(sheet->text, "};\n");
}

static void add_rectangle(const struct sheet *sheet, const struct box *box, const char *style,
                          size_t offset, size_t width)
{
    buffer_format(sheet->text, "\\draw[%s] (%.2f,%.2f) rectangle (%.2f,%.2f);\n", style,
                  wall_x(sheet, box, offset), row_y(sheet, box->depth, 0),
                  wall_x(sheet, box, offset + width), row_y(sheet, box->depth, 1));
}

static void add_cells(const struct sheet *sheet, const struct box *box)
{
    const char *plain = box->on_path ? "read" : "plain";
    const char *style = box->changed ? "changed" : plain;
    add_rectangle(sheet, box, "pointers", 0, cells_width(sheet, box));
    for (size_t slot = 0; slot < slots_of(sheet->diagram, box); slot++) {
        const struct cell *cell = cell_at(sheet->diagram, box, slot);
        const size_t offset = pointer_offset(sheet, box, slot) + POINTER_WIDTH;
        const size_t width = slot_width(cell);
        add_rectangle(sheet, box, cell != NULL && cell->is_found ? "found" : style, offset, width);
        if (cell != NULL)
            add_label(sheet, "", wall_x(sheet, box, offset) + points(sheet, width) / 2,
                      row_y(sheet, box->depth, 0.5), cell_text(cell));
    }
}

static void add_box(const struct sheet *sheet, const struct box *box)
{
    const bool is_gap = box->cell_count == 0;
    if (!is_gap)
        add_cells(sheet, box);
    if (box->note[0] != '\0')
        add_label(sheet, "[gray]", centre_x(sheet, box),
                  row_y(sheet, box->depth, is_gap ? 0.5 : 1.5), box->note);
}

static void add_arrow(const struct sheet *sheet, const struct box *from, size_t pointer, double x,
                      double y)
{
    const double start = from->cell_count > 0 ? pointer_x(sheet, from, pointer)
                                              : points(sheet, from->x + from->width);
    buffer_format(sheet->text, "\\draw[->] (%.2f,%.2f) -- ", start, row_y(sheet, from->depth, 0.5));
    /* A pointer to a child leaves its cell straight down, so that it crosses no key and no note. */
    if (!from->is_leaf)
        buffer_format(sheet->text, "(%.2f,%.2f) -- ", start,
                      row_y(sheet, from->depth, 1.15 + note_share(sheet)));
    buffer_format(sheet->text, "(%.2f,%.2f);\n", x, y);
}

static void add_pointers(const struct sheet *sheet, const struct box *box)
{
    const struct box *next = diagram_next_leaf(sheet->diagram, box);
    if (box->depth > 0)
        add_arrow(sheet, &sheet->diagram->boxes[box->parent], box->anchor, centre_x(sheet, box),
                  row_y(sheet, box->depth, 0));
    if (next != NULL)
        add_arrow(sheet, box, slots_of(sheet->diagram, box), points(sheet, next->x),
                  row_y(sheet, next->depth, 0.5));
}

static void begin_picture(const struct sheet *sheet)
{
    buffer_format(sheet->text,
                  "\\begin{tikzpicture}[x=1pt, y=-1pt, >=stealth, line width=%.2fpt,\n"
                  "  font=\\fontsize{10}{12}\\selectfont\\ttfamily,\n"
                  "  nodes={scale=%.5f, inner sep=0pt, text height=6.5pt, text depth=0.5pt},\n"
                  "  pointers/.style={fill=black!12}, plain/.style={fill=white},\n"
                  "  changed/.style={fill=violet!15}, read/.style={fill=orange!15},\n"
                  "  found/.style={fill=orange!50}]\n",
                  0.1 + 0.3 * sheet->scale, sheet->scale);
}

double draw_tikz(struct diagram *diagram, struct buffer *text)
{
    struct sheet sheet = {.diagram = diagram, .text = text, .scale = 1};
    struct box *end = diagram->boxes + diagram->box_count;
    for (struct box *box = diagram->boxes; box < end; box++)
        box->width = size_max(box->cell_count > 0 ? cells_width(&sheet, box) : POINTER_WIDTH,
                              strlen(box->note));
    const size_t columns = diagram_arrange(diagram, BOX_GAP);
    if (points(&sheet, columns) > LATEX_PICTURE_POINTS)
        sheet.scale = LATEX_PICTURE_POINTS / points(&sheet, columns);

    begin_picture(&sheet);
    for (const struct box *box = diagram->boxes; box < end; box++)
        add_box(&sheet, box);
    for (const struct box *box = diagram->boxes; box < end; box++)
        add_pointers(&sheet, box);
    if (diagram->caption[0] != '\0')
        add_label(&sheet, "", points(&sheet, columns) / 2, row_y(&sheet, diagram->rows, 0),
                  diagram->caption);
    buffer_add_text(text, "\\end{tikzpicture}\n");
    return 10 * sheet.scale;
}
